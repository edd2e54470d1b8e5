//! Steering at a target, after Reynolds. Each function returns an acceleration.
//!
//! Targets are given as offsets from the body, so that they work across the seam of a wrapping world.

use crate::Body;
use glam::Vec2;

/// Makes for what lies at `offset`, at top speed.
#[inline]
pub fn seek(body: &Body, offset: Vec2) -> Vec2 {
    body.ease_to(offset.normalize_or_zero() * body.max_speed)
}

/// Runs from what lies at `offset`, at top speed. From right on top of it, the way out is straight ahead.
#[inline]
pub fn flee(body: &Body, offset: Vec2) -> Vec2 {
    body.ease_to((-offset).normalize_or(body.heading) * body.max_speed)
}
