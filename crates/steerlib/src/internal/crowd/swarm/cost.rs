//! The model's three formulae.

use glam::Vec2;

/// The Gaussian cost of two things that lie `offset` apart, and whose extents along each axis add up to `extent`.
/// It is 1 where they coincide, and 1/e where they touch.
#[inline]
pub fn cost(offset: Vec2, extent: Vec2) -> f32 {
    falloff((offset / extent).length_squared())
}

/// The cost at a squared distance that is measured in extents.
#[inline]
pub(super) fn falloff(remoteness: f32) -> f32 {
    if remoteness < 16.0 { libm::expf(-remoteness) } else { 0.0 }
}

/// The probability of taking a step whose obstacle cost is `cost`. With a `k` of 1, it is zero at contact.
#[inline]
pub fn acceptance(cost: f32, k: f32) -> f32 {
    if cost > 0.0 { (1.0 - cost * libm::expf(k)).max(0.0) } else { 1.0 }
}

/// The logarithm of the objective, `penalty + 1 / cost(to_goal, extent)`, which people minimise. The penalty is the
/// weighted cost of the worst obstacle.
///
/// It ranks places as the objective does, and does not overflow far from the goal.
#[inline]
pub fn log_objective(penalty: f32, to_goal: Vec2, extent: Vec2) -> f32 {
    let remoteness = (to_goal / extent).length_squared();
    if penalty > 0.0 { remoteness + libm::logf(1.0 + penalty * falloff(remoteness)) } else { remoteness }
}
