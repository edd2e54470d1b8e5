//! Locomotion with a limited turn rate and a least speed.

use crate::{Body, math};
use glam::Vec2;

/// Below this fraction of its top speed, a vehicle is manoeuvring.
const MANOEUVRING_SPEED: f32 = 0.3;

/// The cosine of 15 degrees.
const ALIGNED_COS: f32 = 0.966;

/// The velocity and heading of a vehicle after one step.
///
/// `wanted` is the velocity that it would have if it could move freely. It turns towards that at up to
/// `turn_rate` radians a second, and keeps the part that lies along its new heading.
pub fn drive(body: &Body, wanted: Vec2, turn_rate: f32, min_speed: f32) -> (Vec2, Vec2) {
    let (speed, step) = (body.velocity.length(), body.max_acceleration * body.dt);
    let floor = min_speed.min(body.max_speed);
    let (mut toward, mut max_turn) = (wanted, turn_rate * body.dt);
    if floor > 0.0 && wanted.dot(body.heading) < floor.min(speed) {
        // It may not slow down, so the only way to go back is round. Asked merely to stop, it circles.
        (toward, max_turn) = (wanted - body.velocity, max_turn.min(step / speed));
    }
    let turns = toward.length() > (0.01 * body.max_speed).min(0.5 * step);
    let heading =
        if turns { math::turn_towards(body.heading, toward.normalize(), max_turn) } else { body.heading };

    // At low speed it stops to line up first. Creeping on while it turns would spiral round a goal close by.
    let intent = body.velocity + (wanted - body.velocity) * (body.mismatch() / step);
    let lines_up =
        speed < MANOEUVRING_SPEED * body.max_speed && intent.normalize_or(heading).dot(heading) < ALIGNED_COS;
    let ahead = if lines_up { floor } else { wanted.dot(heading).max(floor) };

    // Grip goes first to keeping on the line, and what is left to changing speed.
    let (along, slip) = (body.velocity.dot(heading), body.velocity.perp_dot(heading));
    let left = (step * step - slip * slip).max(0.0).sqrt();
    (body.approach(heading * ahead.max(along - left).min(along + left)), heading)
}
