//! The relation of an agent to one neighbour: geometry, responsibility and right of way.

use super::{
    batch::Batch, half_plane::HalfPlanes, neighbour::Neighbour, queue, right_of_way, solution::CONTACT_RANGE,
};
use crate::{
    grid::LANES,
    wide::{self, Bound, Vectors},
};
use fearless_simd::{f32x8, i32x8, mask32x8, prelude::*, u32x8};
use glam::Vec2;

/// Agents plan to pass at this many times their summed radii, because they cannot change velocity at once.
const CLEARANCE: f32 = 1.04;

/// The fraction of its horizon that an agent keeps at a standstill.
const MIN_HORIZON: f32 = 0.2;

/// The part of a correction that falls to the agent with right of way.
const LEADER_RESPONSIBILITY: f32 = 0.1;

/// One neighbour of each agent in a batch.
#[derive(Clone, Copy)]
pub(super) struct AgentPairs<S: Simd> {
    /// Whether there is anyone. If not, the rest means nothing.
    pub is_valid: mask32x8<S>,
    pub offset: Vectors<S>,
    pub gap: f32x8<S>,
    urgency: f32x8<S>,
    slowdown: f32x8<S>,
    velocity: Vectors<S>,
    radii: f32x8<S>,
    /// The agent's part of a correction, and of any slack.
    responsibility: [f32x8<S>; 2],
    /// Whether the other avoids the agent in turn.
    pub is_mutual: mask32x8<S>,
    /// Whether the agent keeps right for the other. A crowd that did so on its way to one goal would swirl.
    pub is_peer: mask32x8<S>,
    /// Whether the other may change the agent's [`AvoidanceState`](super::AvoidanceState).
    pub affects_state: mask32x8<S>,
    /// Whether the two may come into contact in this step. Only the faster is sure to know.
    pub is_close: mask32x8<S>,
}

impl<S: Simd> AgentPairs<S> {
    #[inline(always)]
    pub fn empty(own: &Batch<S>) -> Self {
        let (no, zero) = (mask32x8::splat(own.simd, false), f32x8::splat(own.simd, 0.0));
        let offset = Vectors { x: zero, y: zero };
        Self {
            is_valid: no,
            offset,
            gap: zero,
            urgency: zero,
            slowdown: zero,
            velocity: offset,
            radii: zero,
            responsibility: [zero; 2],
            is_mutual: no,
            is_peer: no,
            affects_state: no,
            is_close: no,
        }
    }

    /// Pairs each agent with the member in `slot`. Its own slot stands for no neighbour.
    #[inline(always)]
    pub fn new(own: &Batch<S>, slot: u32x8<S>) -> Self {
        let simd = own.simd;
        let others: [_; LANES] = std::array::from_fn(|lane| &own.crowd.proxies[slot[lane] as usize]);
        let position = Vectors::from_fn(simd, |lane| others[lane].position);
        let velocity = Vectors::from_fn(simd, |lane| others[lane].velocity);
        let goal = Vectors::from_fn(simd, |lane| others[lane].goal);
        let forward = Vectors::from_fn(simd, |lane| others[lane].forward);
        let look_ahead = f32x8::from_fn(simd, |lane| others[lane].look_ahead);
        let radii = own.radius + f32x8::from_fn(simd, |lane| others[lane].radius);
        let rank = i32x8::from_fn(simd, |lane| others[lane].rank.into());
        let is_mutual = (own.layers & u32x8::from_fn(simd, |lane| others[lane].avoid_layers)).simd_ne(0);
        let is_insistent = u32x8::from_fn(simd, |lane| others[lane].is_insistent.into()).simd_ne(0);
        let leads_queue = u32x8::from_fn(simd, |lane| others[lane].leads_queue.into()).simd_ne(0);

        let is_valid = slot.simd_ne(own.slot);
        let mut offset = (position - own.position).shortest(own.grid.space());
        let distance = offset.length();
        for lane in wide::lanes(is_valid & distance.simd_eq(0.0)) {
            let direction = own.crowd.proxies[own.slots[lane]].tie_break_direction(others[lane]);
            offset = offset.with_lane(lane, direction);
        }
        let gap = distance - radii;

        let shares_goal = (goal - own.goal).length_squared().simd_le(own.radius * own.radius);
        let (mut leads, mut follows) = (own.rank.simd_gt(rank), own.rank.simd_lt(rank));
        let is_peer = is_mutual & !leads & !shares_goal;
        // Whoever is ahead on the way to a shared goal leads, or those behind would sweep the first to arrive past it.
        let same_goal_and_rank = shares_goal & (own.rank >> 1).simd_eq(rank >> 1);
        if same_goal_and_rank.any_true() {
            let lag = lag(own, slot, offset);
            leads = leads & !same_goal_and_rank | same_goal_and_rank & lag.simd_lt(0.0);
            follows = follows & !same_goal_and_rank | same_goal_and_rank & lag.simd_gt(0.0);
        }

        let responsibility = responsibility(simd, is_mutual, leads, follows);

        let is_idle = own.preferred_velocity.x.simd_eq(0.0) & own.preferred_velocity.y.simd_eq(0.0);
        let urgency = right_of_way::urgency(forward, look_ahead, -offset, gap, radii, is_idle & shares_goal);
        let has_claim = urgency.simd_gt(0.0) & (is_insistent | own.yields_to_equals | rank.simd_gt(own.rank));
        let slowdown = if leads_queue.any_true() {
            queue::slowdown(own, offset, gap, radii)
        } else {
            f32x8::splat(simd, 0.0)
        };
        let affects_state = is_mutual & (has_claim | leads_queue & slowdown.simd_gt(0.0));
        let step = own.velocity.length().at_least(own.max_speed) * own.dt;
        let is_close = !is_mutual | distance.simd_lt(radii * CONTACT_RANGE + step * 2.0);
        Self {
            is_valid,
            offset,
            gap,
            urgency,
            slowdown,
            velocity,
            radii,
            responsibility,
            is_mutual,
            is_peer,
            affects_state,
            is_close,
        }
    }

    /// The velocities with which the agent does its part of the avoidance.
    #[inline(always)]
    pub fn plane(&self, own: &Batch<S>) -> HalfPlanes<S> {
        let (closing, horizon) = (own.velocity - self.velocity, horizon(own, self.velocity));
        let change = HalfPlanes::orca_correction(self.offset, closing, self.radii * CLEARANCE, horizon);
        let share = change.min_speed.simd_gt(0.0).select(self.responsibility[0], self.responsibility[1]);
        HalfPlanes { min_speed: change.normal.dot(own.velocity) + share * change.min_speed, ..change }
            .only(self.is_valid)
    }

    #[inline(always)]
    pub fn neighbour(&self, lane: usize) -> Neighbour {
        Neighbour {
            offset: self.offset.lane(lane),
            gap: self.gap[lane],
            urgency: self.urgency[lane],
            slowdown: self.slowdown[lane],
        }
    }
}

/// Positive if an agent is behind the one in `slot` on the way to their goal, and negative if it is ahead. In a maze
/// the straight line to the goal says nothing of that, so it counts only when one of them has stopped.
#[inline(always)]
fn lag<S: Simd>(own: &Batch<S>, slot: u32x8<S>, offset: Vectors<S>) -> f32x8<S> {
    let slots: [_; LANES] = std::array::from_fn(|lane| slot[lane] as usize);
    let preferred = Vectors::from_fn(own.simd, |lane| {
        own.crowd.agent(slots[lane]).map_or(Vec2::ZERO, |it| it.preferred_velocity)
    });
    let distance_left = f32x8::from_fn(own.simd, |lane| own.crowd.proxies[slots[lane]].distance_left);
    let both_walk =
        preferred.length_squared().simd_gt(0.0) & own.preferred_velocity.length_squared().simd_gt(0.0);
    both_walk.select((preferred + own.preferred_velocity).dot(offset), own.distance_left - distance_left)
}

/// How far ahead an agent looks at one who moves at `velocity`. The slow need less warning, and would creep up on each
/// other for ever if they took it all.
#[inline(always)]
fn horizon<S: Simd>(own: &Batch<S>, velocity: Vectors<S>) -> f32x8<S> {
    let speed = own.velocity.length_squared().at_least(velocity.length_squared()).sqrt();
    let at_speed = speed * (own.horizon / own.max_speed);
    at_speed.at_least(own.horizon * MIN_HORIZON).at_most(own.horizon).at_least(own.dt * 2.0)
}

/// How much of a correction falls to an agent, and how much of any slack.
#[inline(always)]
fn responsibility<S: Simd>(
    simd: S,
    is_mutual: mask32x8<S>,
    leads: mask32x8<S>,
    follows: mask32x8<S>,
) -> [f32x8<S>; 2] {
    let (all, half, lesser) =
        (f32x8::splat(simd, 1.0), f32x8::splat(simd, 0.5), f32x8::splat(simd, LEADER_RESPONSIBILITY));
    let of_dodge = leads.select(lesser, follows.select(all - lesser, half));
    [is_mutual.select(of_dodge, all), is_mutual.select(half, all)]
}
