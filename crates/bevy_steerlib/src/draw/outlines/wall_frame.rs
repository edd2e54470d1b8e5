//! Where walls are drawn. That goes by their components, so they show while the game is paused.

use crate::runtime::validate::{self, Validate};
use bevy::prelude::*;
use steerlib::Frame;

/// How far walls lie under the other outlines.
pub(super) const DEPTH: f32 = 0.1;

/// The frame of `wall` in the plane, if both are valid.
pub(super) fn valid_frame(wall: &impl Validate, transform: &GlobalTransform) -> Option<Frame> {
    let at = transform.affine();
    let frame = Frame { x_axis: at.x_axis.xy(), y_axis: at.y_axis.xy(), origin: at.translation.xy() };
    let is_valid = frame.inverse().is_some() && is_finite(&[frame.x_axis, frame.y_axis, frame.origin]);
    (is_valid && wall.validate().is_ok()).then_some(frame)
}

/// Lyon panics on a path that is not finite.
pub(super) fn is_finite(points: &[Vec2]) -> bool {
    points.iter().all(|&point| validate::point("point", point).is_ok())
}
