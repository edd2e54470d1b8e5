//! How predators choose prey and surround it (Kim and Hoffmann).

use crate::{Body, math, steer};
use glam::Vec2;
use std::f32::consts::TAU;

/// A stalker aims at most this many radians further round the ring.
const MAX_ANGLE_STEP: f32 = 0.7;

/// The cost of hunting prey at `distance`. Its `age` runs from 0 at birth to 1. The lowest is chosen.
#[inline]
pub fn prey_cost(distance: f32, age: f32) -> f32 {
    distance * age.clamp(0.1, 1.0)
}

/// The least distance to something that lies at `offset` and moves by `step`, both relative to the viewer.
#[inline]
pub fn closest_approach(offset: Vec2, step: Vec2) -> f32 {
    math::nearest_on_segment(Vec2::ZERO, offset, offset + step).length()
}

/// Replaces the way from the prey to each of a pack's `hunters` by the unit vector to its post.
///
/// The posts are evenly spaced, in the order that the hunters stand in, and as near to them as can be. `offset_of` gives
/// access to a hunter's vector. The hunters are left in that order.
pub fn assign_posts<H>(hunters: &mut [H], offset_of: impl Fn(&mut H) -> &mut Vec2) {
    for sorted in 1..hunters.len() {
        let angle = math::angle(*offset_of(&mut hunters[sorted]));
        let place = hunters[..sorted].iter_mut().position(|other| math::angle(*offset_of(other)) > angle);
        hunters[place.unwrap_or(sorted)..=sorted].rotate_right(1);
    }
    let spacing = TAU / hunters.len() as f32;
    let turn = |rank: usize| math::direction(spacing * rank as f32);
    let unturned = |(rank, hunter): (usize, &mut H)| {
        offset_of(hunter).normalize_or_zero().rotate(turn(rank) * Vec2::new(1.0, -1.0))
    };
    let first = hunters.iter_mut().enumerate().map(unturned).sum::<Vec2>().normalize_or(Vec2::X);
    hunters.iter_mut().enumerate().for_each(|(rank, hunter)| *offset_of(hunter) = first.rotate(turn(rank)));
}

/// The offset to the next point on the path to a post, which goes round the prey and never inside the `ring`.
///
/// The prey lies at `offset`, and the post at the unit vector `post` times `ring` from it.
pub fn way_to_post(offset: Vec2, post: Vec2, ring: f32) -> Vec2 {
    let here = (-offset).normalize_or(post);
    let next = math::turn_towards(here, post, MAX_ANGLE_STEP);
    // That point is on the ring's tangent, so the way there never cuts the ring.
    offset + next * (ring / here.dot(next))
}

/// The velocity that takes `body` from several `threats`, each an offset and a velocity. Nearer ones count for more.
pub fn flee_velocity(body: &Body, threats: impl Iterator<Item = (Vec2, Vec2)>, horizon: f32) -> Option<Vec2> {
    let away = |(offset, velocity): (Vec2, Vec2)| {
        steer::evade(body, offset, velocity, horizon)
            / offset.length_squared().max(body.radius * body.radius + 1e-12)
    };
    threats.map(away).reduce(|a, b| a + b).map(|sum| sum.normalize_or(body.heading) * body.max_speed)
}
