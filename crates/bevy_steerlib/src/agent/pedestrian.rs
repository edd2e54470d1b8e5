use crate::{
    agent::{Agent, Avoider, RecordProposals},
    runtime::validate::{self, InvalidField, Validate},
};
use bevy::prelude::*;
use serde::{Deserialize, Serialize};

/// Moves an agent by a model of people in a crowd.
///
/// Its behaviours, usually [`NavigateTo`](crate::NavigateTo), still say where it wants to go. The model says how it
/// gets there among the others, and so takes the place of [`AvoidAgents`](crate::AvoidAgents), of
/// [`Vehicle`](crate::Vehicle) and of the agent's top acceleration. To tune a model, add the component of its name.
/// Those are in metres and seconds, so set [`units_per_metre`](crate::SteeringSettings::units_per_metre).
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// # let mut world = World::new();
/// world.spawn((NavigateTo::new(Vec2::new(400.0, 0.0)), Pedestrian::new(CrowdModel::PersonalSpace)));
/// ```
#[derive(Component, Reflect, Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[reflect(Component, Default)]
#[type_path = "bevy_steerlib::pedestrian"]
#[require(Agent, Avoider, RecordProposals)]
#[non_exhaustive]
#[serde(default)]
pub struct Pedestrian {
    /// The model that moves it. It may change at any time. Default: social forces.
    pub model: CrowdModel,
    /// How fast it walks when nobody is in the way, in world units, and at most at the agent's top speed.
    /// Default: [`USUAL_SPEED`](Self::USUAL_SPEED).
    pub desired_speed: Option<f32>,
    /// Whether it is switched on. If not, the agent steers like any other. Default: true.
    pub enabled: bool,
}

/// A model of people in a crowd.
#[derive(Reflect, Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[reflect(Default)]
#[type_path = "bevy_steerlib::pedestrian"]
#[non_exhaustive]
pub enum CrowdModel {
    /// People repel each other, and push and rub when they touch.
    #[default]
    SocialForce,
    /// People step from cell to cell of a lattice.
    FloorField,
    /// People move to the middle of the space that is theirs.
    PersonalSpace,
    /// People follow the best places that they and their group have found.
    Swarm,
}

impl Pedestrian {
    /// The mean speed of people who walk freely, in metres a second (Weidmann).
    pub const USUAL_SPEED: f32 = 1.34;

    /// Walks by `model`, at the usual speed.
    pub const fn new(model: CrowdModel) -> Self {
        Self { model, desired_speed: None, enabled: true }
    }

    pub(crate) fn speed(&self, metre: f32) -> f32 {
        self.desired_speed.unwrap_or(Self::USUAL_SPEED * metre)
    }
}

impl Default for Pedestrian {
    fn default() -> Self {
        Self::new(CrowdModel::default())
    }
}

setters!(Pedestrian { with_desired_speed => desired_speed: f32, with_enabled => enabled: bool });

impl Validate for Pedestrian {
    fn validate(&self) -> Result<(), InvalidField> {
        validate::optional("desired_speed", self.desired_speed)
    }
}
