use crate::math;
use glam::Vec2;
use rand::{Rng, RngExt};
use std::f32::consts::FRAC_PI_2;

/// How many random turns the first step tries.
const RANDOM_TURNS: usize = 4;

/// The turns of the second step, as cosine and sine: 10 and 25 degrees to either side.
const FIXED_TURNS: [Vec2; 4] = [
    Vec2::new(0.984_807_7, -0.173_648_2),
    Vec2::new(0.984_807_7, 0.173_648_2),
    Vec2::new(0.906_307_8, -0.422_618_3),
    Vec2::new(0.906_307_8, 0.422_618_3),
];

/// Looks for a direction of a lower `price` than the unit vector `refused`, which stands if there is none.
///
/// It tries random turns of under 90 degrees, and then fixed angles round the cheapest.
pub fn local_search(refused: Vec2, rng: &mut impl Rng, price: impl Fn(Vec2) -> f32) -> Vec2 {
    let cheaper = |best: (Vec2, f32), way: Vec2| {
        let price = price(way);
        if price < best.1 { (way, price) } else { best }
    };
    // Each turn is drawn from its own slice of the half circle, so that neither side is overlooked.
    let turn =
        |slice: usize| (2.0 * (slice as f32 + rng.random::<f32>()) / RANDOM_TURNS as f32 - 1.0) * FRAC_PI_2;
    let turned = (0..RANDOM_TURNS).map(turn).map(|radians| refused.rotate(math::direction(radians)));
    let rough = turned.fold((refused, price(refused)), cheaper);
    FIXED_TURNS.into_iter().map(|turn| rough.0.rotate(turn)).fold(rough, cheaper).0
}
