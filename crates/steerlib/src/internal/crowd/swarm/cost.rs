//! The model's three formulae, and the local search that minimises them.

use crate::math;
use glam::Vec2;
use rand::{Rng, RngExt};
use std::f32::consts::FRAC_PI_2;

/// The Gaussian cost of two things that lie `offset` apart, and whose extents along each axis add up to `extent`.
/// It is 1 where they coincide, and 1/e where they touch.
#[inline]
pub fn cost(offset: Vec2, extent: Vec2) -> f32 {
    falloff((offset / extent).length_squared())
}

/// The cost at a squared distance that is measured in extents.
#[inline]
pub(super) fn falloff(distance_sq: f32) -> f32 {
    if distance_sq < 16.0 { libm::expf(-distance_sq) } else { 0.0 }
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
    let distance_sq = (to_goal / extent).length_squared();
    if penalty > 0.0 { distance_sq + libm::logf(1.0 + penalty * falloff(distance_sq)) } else { distance_sq }
}

const RANDOM_TURNS: usize = 4;

/// The turns of the second step, as cosine and sine: 10 and 25 degrees to either side.
const FIXED_TURNS: [Vec2; 4] = [
    Vec2::new(0.984_807_7, -0.173_648_2),
    Vec2::new(0.984_807_7, 0.173_648_2),
    Vec2::new(0.906_307_8, -0.422_618_3),
    Vec2::new(0.906_307_8, 0.422_618_3),
];

/// Looks for a direction of a lower `cost` than the unit vector `rejected`, which stands if there is none.
///
/// It tries random turns of under 90 degrees, and then fixed angles round the cheapest.
pub fn local_search(rejected: Vec2, rng: &mut impl Rng, cost: impl Fn(Vec2) -> f32) -> Vec2 {
    let cheaper = |best: (Vec2, f32), direction: Vec2| {
        let cost = cost(direction);
        if cost < best.1 { (direction, cost) } else { best }
    };
    // Each turn is drawn from its own slice of the half circle, so that neither side is overlooked.
    let turn =
        |slice: usize| (2.0 * (slice as f32 + rng.random::<f32>()) / RANDOM_TURNS as f32 - 1.0) * FRAC_PI_2;
    let turned = (0..RANDOM_TURNS).map(turn).map(|radians| rejected.rotate(math::direction(radians)));
    let rough = turned.fold((rejected, cost(rejected)), cheaper);
    FIXED_TURNS.into_iter().map(|turn| rough.0.rotate(turn)).fold(rough, cheaper).0
}
