use super::rule::{Rule, RuleView, rule};
use crate::steering::prelude::*;
use steerlib::internal::flock::FlockForces;

/// Keeps a distance from neighbours. It proposes nothing when none is near.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// # let mut world = World::new();
/// world.spawn(Separation::default().with_radius(30.0).with_weight(2.0));
/// ```
#[derive(Component, Reflect, Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[reflect(Component, Default)]
#[require(Agent)]
#[non_exhaustive]
#[serde(default)]
pub struct Separation {
    /// How near a neighbour's centre has to be. Default: 3 times the agent's radius.
    pub radius: Option<f32>,
    /// How wide the view cone opens, from edge to edge. Default: 360.
    pub view_degrees: f32,
    /// Who counts as a neighbour. Default: everyone.
    pub layers: LayerFilter,
    /// What its proposal is multiplied by. Default: 1.5.
    pub weight: f32,
    /// Its rank, for the blends that go by rank. Default: 1.
    pub priority: i8,
    /// Whether it is switched on. Default: true.
    pub enabled: bool,
}

impl Default for Separation {
    fn default() -> Self {
        Self {
            radius: None,
            view_degrees: 360.0,
            layers: LayerFilter::All,
            weight: 1.5,
            priority: 1,
            enabled: true,
        }
    }
}

behaviour!(Separation, avoids: true { with_radius => radius: f32, with_view_degrees => view_degrees: f32, with_layers => layers: LayerFilter });

rule!(Separation, default_radius: 3.0, skips_zero: true, force: separation);
