use super::rule::{Rule, RuleView};
use crate::{
    agent::{Agent, LayerFilter},
    runtime::validate::{InvalidField, Validate},
};
use bevy::prelude::*;
use steerlib::internal::flock::FlockForces;

/// Keeps a distance from neighbours. It proposes nothing when none is near.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// # let mut world = World::new();
/// world.spawn(Separation::default().with_radius(30.0).with_weight(2.0));
/// ```
#[derive(Component, Reflect, Clone, Copy, Debug, PartialEq)]
#[reflect(Component, Default)]
#[require(Agent)]
#[non_exhaustive]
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

impl Separation {
    #[inline]
    pub(crate) fn radius_for(&self, agent: &Agent) -> f32 {
        self.radius.unwrap_or(3.0 * agent.radius)
    }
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

impl Validate for Separation {
    fn validate(&self) -> Result<(), InvalidField> {
        self.view(&Agent::default()).validate()
    }
}

impl Rule for Separation {
    const SKIPS_ZERO: bool = true;

    #[inline]
    fn view(&self, agent: &Agent) -> RuleView {
        RuleView::new(self.radius_for(agent), self.view_degrees, self.layers.resolve(agent.layers))
    }

    #[inline]
    fn force(forces: &FlockForces) -> Vec2 {
        forces.separation
    }
}
