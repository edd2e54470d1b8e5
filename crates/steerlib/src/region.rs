//! Keeping a body inside a rectangle or a circle.
//!
//! The push starts early enough for the body to brake, and grows towards the edge, so that it banks away and
//! does not bounce. Each function returns `None` while the body is clear of the edge.

use crate::Body;
use glam::Vec2;

/// The acceleration that keeps `body` between `min` and `max`. It starts `margin` from the edge.
#[inline]
pub fn stay_in_rect(body: &Body, min: Vec2, max: Vec2, margin: f32) -> Option<Vec2> {
    let margin = (0.25 * (max - min)).min(Vec2::splat(margin));
    let ahead = ahead(body);
    let depth = ahead.max(min + margin).min(max - margin) - ahead;
    push(body, depth / margin.max(Vec2::splat(f32::MIN_POSITIVE.sqrt())))
}

/// The acceleration that keeps `body` within `radius` of `centre`. It starts `margin` from the edge.
#[inline]
pub fn stay_in_circle(body: &Body, centre: Vec2, radius: f32, margin: f32) -> Option<Vec2> {
    let margin = margin.min(0.5 * radius);
    let ahead = ahead(body) - centre;
    let depth = ahead.clamp_length_max(radius - margin) - ahead;
    push(body, depth / margin.max(f32::MIN_POSITIVE.sqrt()))
}

/// A margin in which `body` turns round at its ease.
#[inline]
pub fn default_margin(body: &Body) -> f32 {
    2.0 * body.radius + 6.0 * body.braking_distance(body.max_speed)
}

/// Where `body` will be after the time that it takes to stop from top speed.
#[inline]
pub fn ahead(body: &Body) -> Vec2 {
    body.position + body.velocity * (body.max_speed / body.max_acceleration)
}

/// `depth` points inwards, and is 1 long on the edge.
#[inline]
fn push(body: &Body, depth: Vec2) -> Option<Vec2> {
    let depth = depth.clamp(Vec2::splat(-1e6), Vec2::splat(1e6));
    (depth != Vec2::ZERO).then(|| depth.clamp_length_max(1.0) * body.max_acceleration)
}
