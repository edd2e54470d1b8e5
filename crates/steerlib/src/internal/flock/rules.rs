//! What the three rules see, and what they ask for.

use crate::math::Cone;
use glam::Vec2;

/// Which neighbours one rule takes into account.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Perception {
    pub radius: f32,
    pub cone: Cone,
    pub layers: u32,
}

impl Perception {
    pub const NONE: Self = Self { radius: 0.0, cone: Cone::FULL, layers: u32::MAX };

    pub fn new(radius: f32, cone: Cone, layers: u32) -> Self {
        Self { radius, cone, layers }
    }
}

/// What one agent's three rules see.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct FlockParams {
    pub separation: Perception,
    pub alignment: Perception,
    pub cohesion: Perception,
    /// The difference in velocity that alignment answers with all its strength. It must be above 0.
    pub mismatch: f32,
    /// What [`FlockPass::run_weighted`](super::FlockPass::run_weighted) multiplies separation, alignment and cohesion by.
    pub weights: [f32; 3],
}

impl FlockParams {
    pub const NONE: Self = Self {
        separation: Perception::NONE,
        alignment: Perception::NONE,
        cohesion: Perception::NONE,
        mismatch: 1.0,
        weights: [0.0; 3],
    };

    #[inline]
    pub fn reach(&self) -> f32 {
        self.separation.radius.max(self.alignment.radius).max(self.cohesion.radius)
    }

    /// Whether they have the usual form, among members who are all on `shared_layers`: nobody is overlooked for their
    /// layers, separation sees all round, and the other two share a cone.
    #[inline]
    pub(super) fn is_simple(&self, shared_layers: u32) -> bool {
        let sees_all = |rule: &Perception| rule.layers & shared_layers != 0;
        (sees_all(&self.separation) & sees_all(&self.alignment) & sees_all(&self.cohesion))
            & ((self.separation.cone == Cone::FULL) & (self.alignment.cone == self.cohesion.cone))
    }
}

/// The three forces as fractions of the top acceleration. Each is at most 1 long, and zero with no neighbours.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct FlockForces {
    /// Half the sum, over neighbours at distance `d`, of the unit vector away times `r / d - d / r`.
    ///
    /// That is the classic `1 / d`, faded to nothing at the radius `r` so that a newcomer causes no jolt. It
    /// is a sum and not a mean, so that pressure grows with density and a flock cannot collapse.
    pub separation: Vec2,
    /// The neighbours' mean velocity, less the agent's own, over [`FlockParams::mismatch`].
    pub alignment: Vec2,
    /// The offset to the neighbours' mean position, over twice the radius.
    pub cohesion: Vec2,
}

impl FlockForces {
    /// Their sum, each multiplied by its one of the [`FlockParams::weights`].
    #[inline]
    pub fn weighted(&self, [separation, alignment, cohesion]: [f32; 3]) -> Vec2 {
        self.separation * separation + self.alignment * alignment + self.cohesion * cohesion
    }
}
