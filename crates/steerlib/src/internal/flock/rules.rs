//! What the three rules see, and what they ask for.

use crate::math::Cone;
use glam::Vec2;

/// Which neighbours one rule takes into account.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Sight {
    /// Those nearer than this,
    pub radius: f32,
    /// inside this cone,
    pub cone: Cone,
    /// and on any of these layers.
    pub layers: u32,
}

impl Sight {
    /// Sees nobody.
    pub const BLIND: Self = Self { radius: 0.0, cone: Cone::FULL, layers: u32::MAX };

    /// A sight from all its parts.
    pub fn new(radius: f32, cone: Cone, layers: u32) -> Self {
        Self { radius, cone, layers }
    }
}

/// What one agent's three rules see.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rules {
    /// Whom it keeps away from.
    pub separation: Sight,
    /// Whose velocity it matches.
    pub alignment: Sight,
    /// Whom it stays with.
    pub cohesion: Sight,
    /// The difference in velocity that alignment answers with all its strength. It must be above 0.
    pub mismatch: f32,
    /// What [`Pass::run_weighted`](super::Pass::run_weighted) multiplies separation, alignment and cohesion by.
    pub weights: [f32; 3],
}

impl Rules {
    /// The rules of an agent that does not flock.
    pub const NONE: Self = Self {
        separation: Sight::BLIND,
        alignment: Sight::BLIND,
        cohesion: Sight::BLIND,
        mismatch: 1.0,
        weights: [0.0; 3],
    };

    /// The largest of the three radii.
    #[inline]
    pub fn reach(&self) -> f32 {
        self.separation.radius.max(self.alignment.radius).max(self.cohesion.radius)
    }
}

/// What the three rules ask of one agent, as shares of its top acceleration, each at most 1 long. A rule that sees nobody asks for zero.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Urges {
    /// Half the sum, over neighbours at distance `d`, of the unit vector away times `r / d - d / r`.
    ///
    /// That is the classic `1 / d`, faded to nothing at the radius `r` so that a newcomer causes no jolt. It
    /// is a sum and not a mean, so that pressure grows with density and a flock cannot collapse.
    pub separation: Vec2,
    /// The neighbours' mean velocity, less the agent's own, over [`Rules::mismatch`].
    pub alignment: Vec2,
    /// The way to the neighbours' mean position, over twice the radius.
    pub cohesion: Vec2,
}

impl Urges {
    /// Their sum, each multiplied by its one of the [`Rules::weights`].
    #[inline]
    pub fn weighted(&self, [separation, alignment, cohesion]: [f32; 3]) -> Vec2 {
        self.separation * separation + self.alignment * alignment + self.cohesion * cohesion
    }
}
