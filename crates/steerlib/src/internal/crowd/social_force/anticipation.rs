//! Anticipation: how those ahead change a person's desired velocity.
//!
//! The published forces cancel in an even crowd, which then walks as fast when packed as when sparse, and two who meet
//! head on stop for good. Keeping a time gap fixes the first, and veering the second.

use super::{SocialForceParams, neighbour::NeighbourLanes};
use crate::wide::{Bound, Vectors};
use fearless_simd::{f32x8, prelude::*};
use glam::Vec2;

/// However close the person ahead, one presses on at this speed, so that no jam is for ever.
const MIN_SPEED: f32 = 0.1;

/// One moves off as those ahead pull away, before the gap has grown: by this many times the difference in speed, and at
/// most this many metres a second. So a door passes more than a steady corridor does. Without the cap, a narrow door
/// would gain more than a wide one.
const MOVING_OFF: (f32, f32) = (2.0, 0.12);

/// Someone whose direction has at least this cosine with one's own is going the same way.
const SAME_DIRECTION_COS: f32 = 0.1;

/// One veers for someone who would be passed at less than this many times the touching distance.
const PASSING_DISTANCE: f32 = 1.5;

/// Someone who is this fraction of the touching distance to the right is still passed on the right.
const KEEP_RIGHT: f32 = 0.1;

#[derive(Clone, Copy, Debug)]
pub(super) struct Anticipation {
    direction: Vec2,
    pub speed: f32,
    /// How far beyond their own body the person looks.
    pub reach: f32,
    /// The free way to the nearest person ahead who is going the same way.
    gap: f32,
    /// The weighted sum of the speeds of those ahead who go the same way, and that of the weights.
    leaders: Vec2,
    /// How hard to turn left.
    veer: f32,
}

impl Anticipation {
    #[inline]
    pub fn new(params: &SocialForceParams, preferred: Vec2) -> Self {
        let speed = preferred.length();
        let seconds = if params.sidestep > 0.0 { params.time_gap.max(0.8) } else { params.time_gap };
        Self {
            direction: preferred.normalize_or_zero(),
            speed,
            reach: speed * seconds,
            gap: f32::INFINITY,
            leaders: Vec2::ZERO,
            veer: 0.0,
        }
    }

    /// Takes note of `others`, who are touched at the distance `width`.
    #[inline(always)]
    pub fn observe<S: Simd>(&mut self, others: &NeighbourLanes<S>, width: f32x8<S>) {
        let (simd, offset) = (width.simd, others.offset);
        let direction = Vectors::splat(simd, self.direction);
        let (ahead, left) = (direction.dot(offset), direction.perp_dot(offset));
        let in_sight = others.are_valid & ahead.simd_gt(0.0) & left.abs().simd_lt(width * PASSING_DISTANCE);
        let opposes = direction.dot(others.direction).simd_lt(SAME_DIRECTION_COS);

        let near = (-ahead / (width + self.reach) + 1.0).at_least(0.0);
        let veer =
            (near * (-left.abs() / (width * PASSING_DISTANCE) + 1.0)).copysign(left + width * KEEP_RIGHT);
        self.veer -= (in_sight & opposes).select(veer, f32x8::splat(simd, 0.0)).reduce_sum();

        // Of two whose ways converge, only one is behind by that measure, so they never wait for each other.
        let leads = in_sight
            & !opposes
            & left.abs().simd_lt(width)
            & offset.dot(direction + others.direction).simd_gt(0.0);
        let weight = (in_sight & !opposes).select(near, f32x8::splat(simd, 0.0));
        self.leaders +=
            Vec2::new((weight * direction.dot(others.velocity)).reduce_sum(), weight.reduce_sum());
        let gap = ahead - (width * width - left * left).sqrt();
        self.gap = self.gap.min(leads.select(gap, f32x8::splat(simd, f32::INFINITY)).reduce_min());
    }

    /// The velocity that the driving force aims at, for one who moves at `velocity`.
    #[inline]
    pub fn wanted(&self, params: &SocialForceParams, velocity: Vec2) -> Vec2 {
        let opening = (self.leaders.x - self.leaders.y * velocity.dot(self.direction)).max(0.0);
        let following = if params.time_gap > 0.0 {
            self.gap / params.time_gap + (MOVING_OFF.0 * opening).min(MOVING_OFF.1)
        } else {
            f32::INFINITY
        };
        let steered = self.direction + self.direction.perp() * (params.sidestep * self.veer.clamp(-1.0, 1.0));
        steered.normalize_or_zero() * self.speed.min(following.max(MIN_SPEED))
    }
}
