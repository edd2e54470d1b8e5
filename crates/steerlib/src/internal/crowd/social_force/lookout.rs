//! What a person does about those ahead before any force is felt.
//!
//! The published forces cancel in an even crowd, which then walks as fast when packed as when sparse, and two who
//! meet head on stop for good. Keeping a time gap mends the first, and veering the second.

use super::{Constants, other::Others};
use crate::wide::{Bound, Vectors};
use fearless_simd::{f32x8, prelude::*};
use glam::Vec2;

/// However close the person ahead, one presses on at this speed, so that no jam is for ever.
const SHUFFLE: f32 = 0.1;

/// Someone whose bearing has at least this cosine with one's own is going the same way.
const SAME_WAY: f32 = 0.1;

/// One veers for someone who would be passed at less than this many times the touching distance.
const BERTH: f32 = 1.5;

/// Someone who is this share of the touching distance to the right is still passed on the right.
const KEEP_RIGHT: f32 = 0.1;

#[derive(Clone, Copy, Debug)]
pub(super) struct Lookout {
    bearing: Vec2,
    pub speed: f32,
    /// How far beyond their own body the person looks.
    pub reach: f32,
    /// The free way to the nearest person ahead who is going the same way.
    gap: f32,
    /// The urge to turn left.
    veer: f32,
}

impl Lookout {
    #[inline]
    pub fn new(constants: &Constants, wish: Vec2) -> Self {
        let speed = wish.length();
        let seconds = if constants.sidestep > 0.0 { constants.time_gap.max(0.8) } else { constants.time_gap };
        Self {
            bearing: wish.normalize_or_zero(),
            speed,
            reach: speed * seconds,
            gap: f32::INFINITY,
            veer: 0.0,
        }
    }

    /// Takes note of `others`, who are touched at the distance `width`.
    #[inline(always)]
    pub fn see<S: Simd>(&mut self, others: &Others<S>, width: f32x8<S>) {
        let (simd, offset) = (width.simd, others.offset);
        let bearing = Vectors::splat(simd, self.bearing);
        let (ahead, left) = (bearing.dot(offset), bearing.perp_dot(offset));
        let in_sight = others.are_real & ahead.simd_gt(0.0) & left.abs().simd_lt(width * BERTH);
        let opposes = bearing.dot(others.bearing).simd_lt(SAME_WAY);

        let near = (-ahead / (width + self.reach) + 1.0).at_least(0.0);
        let veer = (near * (-left.abs() / (width * BERTH) + 1.0)).copysign(left + width * KEEP_RIGHT);
        self.veer -= (in_sight & opposes).select(veer, f32x8::splat(simd, 0.0)).reduce_sum();

        // Of two whose ways converge, only one is behind by that measure, so they never wait for each other.
        let leads = in_sight
            & !opposes
            & left.abs().simd_lt(width)
            & offset.dot(bearing + others.bearing).simd_gt(0.0);
        let gap = ahead - (width * width - left * left).sqrt();
        self.gap = self.gap.min(leads.select(gap, f32x8::splat(simd, f32::INFINITY)).reduce_min());
    }

    /// The velocity that the driving force aims at.
    #[inline]
    pub fn wanted(&self, constants: &Constants) -> Vec2 {
        let following = if constants.time_gap > 0.0 { self.gap / constants.time_gap } else { f32::INFINITY };
        let way = self.bearing + self.bearing.perp() * (constants.sidestep * self.veer.clamp(-1.0, 1.0));
        way.normalize_or_zero() * self.speed.min(following.max(SHUFFLE))
    }
}
