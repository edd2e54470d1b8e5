//! The relation of an agent to one neighbour: geometry and responsibility.

use super::{
    batch::Batch, half_plane::HalfPlanes, neighbour::Neighbour, proxy::AgentProxy, solution::CONTACT_RANGE,
};
use crate::{
    grid::LANES,
    wide::{self, Bound, Vectors},
};
use fearless_simd::{f32x8, i32x8, mask32x8, prelude::*, u32x8};

/// Agents plan to pass at this many times their summed radii, because they cannot change velocity at once. They need less
/// for a body that stands and never yields, and that is less than routes leave.
const CLEARANCE: f32 = 1.05;
const STANDING_CLEARANCE: f32 = 1.03;

/// The fraction of its horizon that an agent keeps at a standstill.
const MIN_HORIZON: f32 = 0.3;

/// The part of a correction that falls to the agent with right of way.
const LEADER_RESPONSIBILITY: f32 = 0.02;

/// Two go the same way if their directions have at least this cosine.
const SAME_WAY: f32 = 0.6;

/// One neighbour of each agent in a batch.
#[derive(Clone, Copy)]
pub(super) struct AgentPairs<S: Simd> {
    /// Whether there is anyone. If not, the rest means nothing.
    pub is_valid: mask32x8<S>,
    pub offset: Vectors<S>,
    pub gap: f32x8<S>,
    velocity: Vectors<S>,
    radii: f32x8<S>,
    clearance: f32x8<S>,
    /// The agent's part of a correction, and of any slack.
    responsibility: [f32x8<S>; 2],
    /// Whether standing still is always enough. Otherwise a few who rush at the agent would drive it back.
    may_stand: mask32x8<S>,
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
            velocity: offset,
            radii: zero,
            clearance: zero,
            responsibility: [zero; 2],
            may_stand: no,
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
        let radii = own.radius + f32x8::from_fn(simd, |lane| others[lane].radius);
        let is_mutual = (own.layers & u32x8::from_fn(simd, |lane| others[lane].avoid_layers)).simd_ne(0);

        let is_valid = slot.simd_ne(own.slot);
        let mut offset = (position - own.position).shortest(own.grid.space());
        let distance = offset.length();
        for lane in wide::lanes(is_valid & distance.simd_eq(0.0)) {
            let direction = own.crowd.proxies[own.slots[lane]].tie_break_direction(others[lane]);
            offset = offset.with_lane(lane, direction);
        }
        let gap = distance - radii;

        let (leads, follows, is_file) = order(own, &others, offset);
        let responsibility = responsibility(simd, is_mutual, leads, follows);
        // A file flows better if those behind can hurry those ahead, and at speed equals count on each other's half.
        let is_slow = own.velocity.length_squared().simd_lt(own.max_speed * own.max_speed * 0.25);
        let may_stand = is_mutual & !follows & (is_file & own.holds_place | !is_file & (leads | is_slow));
        let stands = !is_mutual & velocity.length_squared().simd_eq(0.0);
        let clearance = stands.select(f32x8::splat(simd, STANDING_CLEARANCE), f32x8::splat(simd, CLEARANCE));
        let step = own.velocity.length().at_least(own.max_speed) * own.dt;
        let is_close = !is_mutual | distance.simd_lt(radii * CONTACT_RANGE + step * 2.0);
        Self { is_valid, offset, gap, velocity, radii, clearance, responsibility, may_stand, is_close }
    }

    /// The velocities with which the agent does its part of the avoidance.
    #[inline(always)]
    pub fn plane(&self, own: &Batch<S>) -> HalfPlanes<S> {
        let (closing, horizon) = (own.velocity - self.velocity, horizon(own, self.velocity));
        let change = HalfPlanes::orca_correction(self.offset, closing, self.radii * self.clearance, horizon);
        let share = change.min_speed.simd_gt(0.0).select(self.responsibility[0], self.responsibility[1]);
        let min_speed = change.normal.dot(own.velocity) + share * change.min_speed;
        HalfPlanes { min_speed: self.may_stand.select(min_speed.at_most(0.0), min_speed), ..change }
            .only(self.is_valid)
    }

    /// What the agent in `lane` sees of its neighbour, who is in `slot`.
    #[inline(always)]
    pub fn neighbour<'a>(&self, own: &Batch<'a, S>, lane: usize, slot: usize) -> Neighbour<'a> {
        Neighbour {
            body: &own.crowd.proxies[slot],
            agent: own.crowd.agent(slot).filter(|other| other.layers & own.layers[lane] != 0),
            offset: self.offset.lane(lane),
            gap: self.gap[lane],
            radii: self.radii[lane],
        }
    }
}

/// Whether each agent goes before its neighbour, whether it goes after, and whether that is by their places in a file.
///
/// Of two who go the same way the one ahead leads, or those behind would sweep it along and past its goal.
#[inline(always)]
fn order<S: Simd>(
    own: &Batch<S>,
    others: &[&AgentProxy; LANES],
    offset: Vectors<S>,
) -> (mask32x8<S>, mask32x8<S>, mask32x8<S>) {
    let rank = i32x8::from_fn(own.simd, |lane| others[lane].rank);
    let direction = Vectors::from_fn(own.simd, |lane| others[lane].direction);
    let goal = Vectors::from_fn(own.simd, |lane| others[lane].goal);
    let shares_goal = (goal - own.goal).length_squared().simd_le(own.radius * own.radius);
    let is_parallel = direction.dot(own.direction).simd_gt(SAME_WAY);
    let is_file = shares_goal & (own.rank >> 1).simd_eq(rank >> 1) | is_parallel & own.rank.simd_eq(rank);
    // In a maze the straight line to the goal says nothing of who is ahead, so it counts only if one has stopped.
    let both_walk = direction.length_squared().simd_gt(0.0) & own.direction.length_squared().simd_gt(0.0);
    let to_goal = goal - own.position;
    let lag = Vectors::select(both_walk, direction + own.direction, to_goal + to_goal - offset).dot(offset);
    let leads = is_file & lag.simd_lt(0.0) | !is_file & own.rank.simd_gt(rank);
    (leads, is_file & lag.simd_gt(0.0) | !is_file & own.rank.simd_lt(rank), is_file)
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
