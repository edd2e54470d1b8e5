use crate::wide::{self, Bound};
use fearless_simd::{f32x8, prelude::*};

/// A push is dropped once it has faded over this many ranges, to a 400th.
const CUTOFF: f32 = 6.0;

/// Keeps the exponential finite for a deep overlap with a short range.
const MAX_EXPONENT: f32 = 12.0;

/// The constants of the model, in SI units.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SocialForceParams {
    pub mass: f32,
    /// The time in which a person reaches 63% of a new velocity, τ.
    pub relaxation_time: f32,
    /// The social force between two people who just touch, A.
    pub repulsion: f32,
    pub wall_repulsion: f32,
    /// The gap over which a social force falls to 37%, B.
    pub range: f32,
    /// The body force for each metre of overlap, k.
    pub stiffness: f32,
    /// The friction for each metre of overlap and each metre a second of sliding, κ.
    pub friction: f32,
    /// The seconds that a person keeps behind whoever walks ahead.
    pub time_gap: f32,
    /// How sharply a person veers round someone who stands in the way or comes the other way.
    pub sidestep: f32,
    /// The force that a standing person withstands without taking a step.
    pub stance: f32,
}

impl SocialForceParams {
    pub const HELBING: Self = Self {
        mass: 80.0,
        relaxation_time: 0.5,
        repulsion: 2000.0,
        wall_repulsion: 2000.0,
        range: 0.08,
        stiffness: 1.2e5,
        friction: 2.4e5,
        time_gap: 0.0,
        sidestep: 0.0,
        stance: 0.0,
    };

    /// The widest gap across which anything pushes.
    #[inline]
    pub fn reach(&self) -> f32 {
        CUTOFF * self.range
    }

    /// The force along the normal at an `overlap`, which is negative for a gap, and how fast it grows.
    #[inline(always)]
    pub(super) fn push<S: Simd>(&self, repulsion: f32, overlap: f32x8<S>) -> (f32x8<S>, f32x8<S>) {
        let (simd, steepness) = (overlap.simd, self.range.recip());
        let social = wide::exp((overlap * steepness).at_most(MAX_EXPONENT)) * repulsion;
        let stiffness =
            overlap.simd_gt(0.0).select(f32x8::splat(simd, self.stiffness), f32x8::splat(simd, 0.0));
        (social + stiffness * overlap, social * steepness + stiffness)
    }
}
