use super::RecordProposals;
use crate::runtime::validate::{self, InvalidField, Validate};
use bevy::prelude::*;
use serde::{Deserialize, Serialize};

/// How an agent combines its behaviours. Without this component, it takes their weighted sum.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// # let mut world = World::new();
/// let fire = Flee::new(Vec2::new(200.0, 0.0)).with_range(80.0);
/// world.spawn((Seek::new(Vec2::new(400.0, 0.0)), fire, Blending::new(BlendMode::Context)));
/// ```
#[derive(Component, Reflect, Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[reflect(Component, Default)]
#[require(RecordProposals)]
#[non_exhaustive]
#[serde(default)]
pub struct Blending {
    /// How proposals are combined. Default: their weighted sum.
    pub mode: BlendMode,
    /// The seconds over which the result is averaged. It calms a jittery agent, and makes it react that much
    /// later. Default: 0.
    pub smoothing: f32,
    #[reflect(ignore)]
    pub(crate) smoothed: Vec2,
}

/// A way to combine proposals.
#[derive(Reflect, Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[reflect(Default)]
#[non_exhaustive]
pub enum BlendMode {
    /// All are weighted and added up. It is the cheapest and smoothest, but opposed behaviours can cancel.
    #[default]
    Sum,
    /// The highest priority that proposes anything decides alone.
    Priority,
    /// Each priority spends what those above it have left of the top acceleration.
    Budget,
    /// Behaviours that [avoid](crate::Behaviour::avoids) things rule out directions, and the others choose among
    /// the rest. It finds a way round where a sum would cancel.
    Context,
}

impl Blending {
    /// Combines proposals by `mode`, with no smoothing.
    pub fn new(mode: BlendMode) -> Self {
        Self { mode, ..default() }
    }
}

setters!(Blending { with_smoothing => smoothing: f32 });

impl Validate for Blending {
    fn validate(&self) -> Result<(), InvalidField> {
        validate::non_negative("smoothing", self.smoothing)
    }
}
