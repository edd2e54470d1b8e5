use super::Life;
use crate::{
    behaviours::{Alignment, Cohesion, Separation},
    steering::prelude::*,
};

/// Flocks, with a pull to the herd that weakens with age. It sets the weight of the agent's [`Cohesion`].
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// # let mut world = World::new();
/// world.spawn((Herd::default().with_old_weight(0.1), Graze::default()));
/// ```
#[derive(Component, Reflect, Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[reflect(Component, Default)]
#[require(Life, Separation, Alignment, Cohesion)]
#[non_exhaustive]
#[serde(default)]
pub struct Herd {
    /// The weight at birth. Default: 1.
    pub young_weight: f32,
    /// The weight at the end of the life span. Default: 0.3.
    pub old_weight: f32,
}

impl Default for Herd {
    fn default() -> Self {
        Self { young_weight: 1.0, old_weight: 0.3 }
    }
}

setters!(Herd { with_young_weight => young_weight: f32, with_old_weight => old_weight: f32 });

impl Validate for Herd {
    fn validate(&self) -> Result<(), InvalidField> {
        validate::non_negative("young_weight", self.young_weight)?;
        validate::non_negative("old_weight", self.old_weight)
    }
}

pub(super) fn set_cohesion(mut agents: Query<(&Herd, &Life, &Motion, &mut Cohesion)>) {
    for (herd, life, _, mut cohesion) in agents.iter_mut().filter(|(_, _, motion, _)| motion.is_active) {
        cohesion.weight = herd.young_weight + (herd.old_weight - herd.young_weight) * life.age_fraction();
    }
}
