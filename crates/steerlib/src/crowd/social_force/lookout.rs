//! What a person does about those ahead before any force is felt.
//!
//! The published forces cancel in an even crowd, which then walks as fast when packed as when sparse, and two who
//! meet head on stop for good. Keeping a time gap mends the first, and veering the second.

use super::{Constants, Other};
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

    /// Takes note of `other`, who is touched at the distance `width`.
    #[inline]
    pub fn see(&mut self, other: &Other, width: f32) {
        let (ahead, left) = (self.bearing.dot(other.offset), self.bearing.perp_dot(other.offset));
        if (ahead <= 0.0) | (left.abs() >= BERTH * width) {
            return;
        }
        if self.bearing.dot(other.bearing) < SAME_WAY {
            let near = (1.0 - ahead / (self.reach + width)).max(0.0);
            self.veer -= (near * (1.0 - left.abs() / (BERTH * width))).copysign(left + KEEP_RIGHT * width);
        } else if left.abs() < width && other.offset.dot(self.bearing + other.bearing) > 0.0 {
            // Of two whose ways converge, only one is behind by that measure, so they never wait for each other.
            self.gap = self.gap.min(ahead - (width * width - left * left).sqrt());
        }
    }

    /// The velocity that the driving force aims at.
    #[inline]
    pub fn wanted(&self, constants: &Constants) -> Vec2 {
        let following = if constants.time_gap > 0.0 { self.gap / constants.time_gap } else { f32::INFINITY };
        let way = self.bearing + self.bearing.perp() * (constants.sidestep * self.veer.clamp(-1.0, 1.0));
        way.normalize_or_zero() * self.speed.min(following.max(SHUFFLE))
    }
}
