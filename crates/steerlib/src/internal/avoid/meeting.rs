//! What one neighbour means to a walker.

use super::{
    batch::Batch, decision::NEAR, half_plane::HalfPlanes, neighbour::Neighbour, queue, right_of_way,
};
use crate::{
    grid::LANES,
    wide::{self, Bound, Vectors},
};
use fearless_simd::{f32x8, i32x8, mask32x8, prelude::*, u32x8};
use glam::Vec2;

/// Walkers plan to pass at this many times their summed radii, because they cannot change velocity at once.
const CLEARANCE: f32 = 1.04;

/// The share of its horizon that a walker keeps at a standstill.
const LEAST_HORIZON: f32 = 0.2;

/// The share of a dodge that falls to the one with right of way.
const LESSER_SHARE: f32 = 0.1;

/// One neighbour of each walker in a batch.
#[derive(Clone, Copy)]
pub(super) struct Meeting<S: Simd> {
    /// Whether there is anyone. If not, the rest means nothing.
    pub is_real: mask32x8<S>,
    pub offset: Vectors<S>,
    pub gap: f32x8<S>,
    urgency: f32x8<S>,
    restraint: f32x8<S>,
    velocity: Vectors<S>,
    radii: f32x8<S>,
    /// The walker's share of a dodge, and of any room to spare.
    shares: [f32x8<S>; 2],
    /// Whether the other avoids the walker in turn.
    pub is_mutual: mask32x8<S>,
    /// Whether the walker keeps right for the other. A crowd that did so on its way to one goal would swirl.
    pub is_peer: mask32x8<S>,
    /// Whether the other may change the walker's [`Manner`](super::Manner).
    pub has_say: mask32x8<S>,
    /// Whether the two may come into contact in this step. Only the faster is sure to know.
    pub is_close: mask32x8<S>,
}

impl<S: Simd> Meeting<S> {
    #[inline(always)]
    pub fn nobody(own: &Batch<S>) -> Self {
        let (no, zero) = (mask32x8::splat(own.simd, false), f32x8::splat(own.simd, 0.0));
        let offset = Vectors { x: zero, y: zero };
        Self {
            is_real: no,
            offset,
            gap: zero,
            urgency: zero,
            restraint: zero,
            velocity: offset,
            radii: zero,
            shares: [zero; 2],
            is_mutual: no,
            is_peer: no,
            has_say: no,
            is_close: no,
        }
    }

    /// Meets the members in `slot`. A walker that is given its own slot meets nobody.
    #[inline(always)]
    pub fn new(own: &Batch<S>, slot: u32x8<S>) -> Self {
        let simd = own.simd;
        let others: [_; LANES] = std::array::from_fn(|lane| &own.crowd.figures[slot[lane] as usize]);
        let position = Vectors::from_fn(simd, |lane| others[lane].position);
        let velocity = Vectors::from_fn(simd, |lane| others[lane].velocity);
        let goal = Vectors::from_fn(simd, |lane| others[lane].goal);
        let forward = Vectors::from_fn(simd, |lane| others[lane].forward);
        let look = f32x8::from_fn(simd, |lane| others[lane].look);
        let radii = own.radius + f32x8::from_fn(simd, |lane| others[lane].radius);
        let rank = i32x8::from_fn(simd, |lane| others[lane].rank.into());
        let is_mutual = (own.layers & u32x8::from_fn(simd, |lane| others[lane].heeds)).simd_ne(0);
        let insists = u32x8::from_fn(simd, |lane| others[lane].insists.into()).simd_ne(0);
        let leads_queue = u32x8::from_fn(simd, |lane| others[lane].leads_queue.into()).simd_ne(0);

        let is_real = slot.simd_ne(own.slot);
        let mut offset = (position - own.position).shortest(own.grid.space());
        let distance = offset.length();
        for lane in wide::lanes(is_real & distance.simd_eq(0.0)) {
            let way = own.crowd.figures[own.slots[lane]].parting(others[lane]);
            offset = offset.with_lane(lane, way);
        }
        let gap = distance - radii;

        let shares_goal = (goal - own.goal).length_squared().simd_le(own.radius * own.radius);
        let (mut leads, mut follows) = (own.rank.simd_gt(rank), own.rank.simd_lt(rank));
        let is_peer = is_mutual & !leads & !shares_goal;
        // Whoever is ahead on the way to a shared goal leads, or those behind would sweep the first to arrive past it.
        let races = shares_goal & (own.rank >> 1).simd_eq(rank >> 1);
        if races.any_true() {
            let lag = lag(own, slot, offset);
            leads = leads & !races | races & lag.simd_lt(0.0);
            follows = follows & !races | races & lag.simd_gt(0.0);
        }

        let shares = shares(simd, is_mutual, leads, follows);

        let is_idle = own.wish.x.simd_eq(0.0) & own.wish.y.simd_eq(0.0);
        let urgency = right_of_way::urgency(forward, look, -offset, gap, radii, is_idle & shares_goal);
        let presses = urgency.simd_gt(0.0) & (insists | own.is_meek | rank.simd_gt(own.rank));
        let restraint = if leads_queue.any_true() {
            queue::restraint(own, offset, gap, radii)
        } else {
            f32x8::splat(simd, 0.0)
        };
        let has_say = is_mutual & (presses | leads_queue & restraint.simd_gt(0.0));
        let stride = own.velocity.length().at_least(own.max_speed) * own.dt;
        let is_close = !is_mutual | distance.simd_lt(radii * NEAR + stride * 2.0);
        Self {
            is_real,
            offset,
            gap,
            urgency,
            restraint,
            velocity,
            radii,
            shares,
            is_mutual,
            is_peer,
            has_say,
            is_close,
        }
    }

    /// The velocities with which the walker does its share of the dodging.
    #[inline(always)]
    pub fn plane(&self, own: &Batch<S>) -> HalfPlanes<S> {
        let (closing, horizon) = (own.velocity - self.velocity, horizon(own, self.velocity));
        let change = HalfPlanes::escape(self.offset, closing, self.radii * CLEARANCE, horizon);
        let share = change.least.simd_gt(0.0).select(self.shares[0], self.shares[1]);
        HalfPlanes { least: change.normal.dot(own.velocity) + share * change.least, ..change }
            .only(self.is_real)
    }

    /// The neighbour of the walker in `lane`.
    #[inline(always)]
    pub fn neighbour(&self, lane: usize) -> Neighbour {
        Neighbour {
            offset: self.offset.lane(lane),
            gap: self.gap[lane],
            urgency: self.urgency[lane],
            restraint: self.restraint[lane],
        }
    }
}

/// Positive if a walker is behind the one in `slot` on the way to their goal, and negative if it is ahead. In a maze
/// the straight line to the goal says nothing of that, so it counts only when one of them has stopped.
#[inline(always)]
fn lag<S: Simd>(own: &Batch<S>, slot: u32x8<S>, offset: Vectors<S>) -> f32x8<S> {
    let slots: [_; LANES] = std::array::from_fn(|lane| slot[lane] as usize);
    let wish =
        Vectors::from_fn(own.simd, |lane| own.crowd.walker(slots[lane]).map_or(Vec2::ZERO, |it| it.wish));
    let distance_left = f32x8::from_fn(own.simd, |lane| own.crowd.figures[slots[lane]].distance_left);
    let both_walk = wish.length_squared().simd_gt(0.0) & own.wish.length_squared().simd_gt(0.0);
    both_walk.select((wish + own.wish).dot(offset), own.distance_left - distance_left)
}

/// How far ahead a walker looks at one who moves at `velocity`. The slow need less warning, and would creep up
/// on each other for ever if they took it all.
#[inline(always)]
fn horizon<S: Simd>(own: &Batch<S>, velocity: Vectors<S>) -> f32x8<S> {
    let speed = own.velocity.length_squared().at_least(velocity.length_squared()).sqrt();
    let at_speed = speed * (own.horizon / own.max_speed);
    at_speed.at_least(own.horizon * LEAST_HORIZON).at_most(own.horizon).at_least(own.dt * 2.0)
}

/// How much of a dodge falls to a walker, and how much of any room to spare.
#[inline(always)]
fn shares<S: Simd>(
    simd: S,
    is_mutual: mask32x8<S>,
    leads: mask32x8<S>,
    follows: mask32x8<S>,
) -> [f32x8<S>; 2] {
    let (all, half, lesser) =
        (f32x8::splat(simd, 1.0), f32x8::splat(simd, 0.5), f32x8::splat(simd, LESSER_SHARE));
    let of_dodge = leads.select(lesser, follows.select(all - lesser, half));
    [is_mutual.select(of_dodge, all), is_mutual.select(half, all)]
}
