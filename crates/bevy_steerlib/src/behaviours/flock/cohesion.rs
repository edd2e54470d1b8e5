use super::rule::{Rule, RuleView, rule};
use crate::steering::prelude::*;
use steerlib::internal::flock::FlockForces;

/// Steers to the neighbours' mean position. It proposes nothing when none is in sight.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// # let mut world = World::new();
/// world.spawn(Cohesion::default().with_radius(80.0).with_weight(2.0));
/// ```
#[derive(Component, Reflect, Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[reflect(Component, Default)]
#[require(Agent)]
#[non_exhaustive]
#[serde(default)]
pub struct Cohesion {
    /// How near a neighbour's centre has to be. Default: 8 times the agent's radius.
    pub radius: Option<f32>,
    /// How wide the view cone opens, from edge to edge. Default: 270.
    pub view_degrees: f32,
    /// Who counts as a neighbour. Default: those who share a layer with the agent.
    pub layers: LayerFilter,
    /// What its proposal is multiplied by. Default: 1.
    pub weight: f32,
    /// Its rank, for the blends that go by rank. Default: 0.
    pub priority: i8,
    /// Whether it is switched on. Default: true.
    pub enabled: bool,
}

impl Default for Cohesion {
    fn default() -> Self {
        Self {
            radius: None,
            view_degrees: 270.0,
            layers: LayerFilter::Own,
            weight: 1.0,
            priority: 0,
            enabled: true,
        }
    }
}

behaviour!(Cohesion { with_radius => radius: f32, with_view_degrees => view_degrees: f32, with_layers => layers: LayerFilter });

rule!(Cohesion, default_radius: 8.0, skips_zero: true, force: cohesion);
