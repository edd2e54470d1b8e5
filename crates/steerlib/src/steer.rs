//! Steering at a target, after Reynolds. Each function returns the velocity that the body wants.
//!
//! Targets are given as offsets from the body, so that they work across an edge of a wrapping world.

use crate::{Body, math};
use glam::Vec2;

/// The fraction of its top acceleration that a body plans to brake with. The rest is for corrections.
const BRAKING: f32 = 0.8;

/// Steers to what lies at `offset`, at top speed.
///
/// A body that has missed it, and cannot stop to turn, carries straight on until it has room. So it never orbits.
#[inline]
pub fn seek(body: &Body, offset: Vec2) -> Vec2 {
    // Half a radius to spare, or the turn would only just miss.
    let inside_turn = body.heading.dot(offset) < 0.0 && offset.length() < 2.5 * body.turn_radius;
    body.max_speed * if inside_turn { body.heading } else { offset.normalize_or_zero() }
}

/// Runs from what lies at `offset`, at top speed. From right on top of it, the way out is straight ahead.
#[inline]
pub fn flee(body: &Body, offset: Vec2) -> Vec2 {
    (-offset).normalize_or(body.heading) * body.max_speed
}

/// The fastest that `body` can go in this step and still stop within `distance`.
#[inline]
pub fn stopping_speed(body: &Body, distance: f32) -> f32 {
    // Braking in whole steps covers half a step's worth more than braking smoothly.
    let half_step = 0.5 * BRAKING * body.max_acceleration * body.dt;
    let speed = (2.0 * BRAKING * body.max_acceleration * distance + half_step * half_step).sqrt() - half_step;
    speed.min(distance / body.dt)
}

/// Comes to rest exactly on what lies at `offset`, or falls in with it if it moves at `velocity`. A body
/// that cannot stop passes over it.
#[inline]
pub fn arrive(body: &Body, offset: Vec2, velocity: Vec2) -> Vec2 {
    let (direction, distance) = offset.normalize_and_length();
    if body.turn_radius > 0.0 && velocity == Vec2::ZERO {
        return seek(body, offset);
    }
    // Far from the origin, no position may be any nearer.
    let closing = if distance > 0.5 * resolution(body) {
        direction * stopping_speed(body, distance).min(2.0 * body.max_speed)
    } else {
        Vec2::ZERO
    };
    math::limit(velocity + closing, body.max_speed)
}

/// Whether `body` is within `tolerance` of what lies at `offset`. With no tolerance it has to be right on it, and
/// slow enough to stop there. A body that cannot stop only has to touch it.
#[inline]
pub fn has_arrived(body: &Body, offset: Vec2, velocity: Vec2, tolerance: Option<f32>) -> bool {
    let step = body.max_acceleration * body.dt;
    let exact = (0.01 * step * body.dt).max(0.01 * body.radius).max(resolution(body));
    let distance = offset.length();
    tolerance.is_some_and(|tolerance| distance <= tolerance)
        || distance <= exact && body.velocity.distance(velocity) <= step
        || body.turn_radius > 0.0 && distance <= body.radius.max(body.max_speed * body.dt)
}

/// A distance that is a few times the rounding error of the body's position.
#[inline]
fn resolution(body: &Body) -> f32 {
    1e-6 * body.position.abs().max_element()
}

/// Heads for where it can meet what lies at `offset` and moves at `velocity`, looking at most `horizon` seconds ahead.
#[inline]
pub fn pursue(body: &Body, offset: Vec2, velocity: Vec2, horizon: f32) -> Vec2 {
    // The sooner root of |offset + velocity t| = max_speed t, in the form that holds for equal speeds too.
    let (away, squared) = (offset.dot(velocity), offset.length_squared());
    let root = (away * away + (body.max_speed * body.max_speed - velocity.length_squared()) * squared).sqrt();
    let seconds = if root > away { squared / (root - away) } else { squared.sqrt() / body.max_speed };
    seek(body, offset + velocity * seconds.min(horizon))
}

/// Runs from where what lies at `offset` and moves at `velocity` is about to be, at most `horizon` seconds ahead.
#[inline]
pub fn evade(body: &Body, offset: Vec2, velocity: Vec2, horizon: f32) -> Vec2 {
    // Never so far ahead that the threat has gone past, which would send the body towards it.
    let seconds = offset.length() / (body.max_speed + 1.5 * velocity.length());
    flee(body, offset + velocity * seconds.min(horizon))
}

/// Steps sideways out of the lane ahead of one who is at `offset`, or returns `None` if the body is clear of it.
#[inline]
pub fn give_way(body: &Body, offset: Vec2, heading: Vec2, length: f32, half_width: f32) -> Option<Vec2> {
    let (ahead, left) = (-heading.dot(offset), -heading.perp_dot(offset));
    ((0.0..length).contains(&ahead) && left.abs() < half_width)
        .then(|| heading.perp() * body.max_speed.copysign(left))
}
