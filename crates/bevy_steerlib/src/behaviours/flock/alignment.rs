use super::rule::{Rule, RuleView};
use crate::{
    agent::{Agent, LayerFilter},
    runtime::validate::{InvalidField, Validate},
};
use bevy::prelude::*;
use steerlib::internal::flock::FlockForces;

/// Matches the neighbours' mean velocity. With none in sight, the agent keeps its own.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// # let mut world = World::new();
/// world.spawn(Alignment::default().with_radius(60.0).with_weight(2.0));
/// ```
#[derive(Component, Reflect, Clone, Copy, Debug, PartialEq)]
#[reflect(Component, Default)]
#[require(Agent)]
#[non_exhaustive]
pub struct Alignment {
    /// How near a neighbour's centre has to be. Default: 6 times the agent's radius.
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

impl Alignment {
    #[inline]
    pub(crate) fn radius_for(&self, agent: &Agent) -> f32 {
        self.radius.unwrap_or(6.0 * agent.radius)
    }
}

impl Default for Alignment {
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

behaviour!(Alignment { with_radius => radius: f32, with_view_degrees => view_degrees: f32, with_layers => layers: LayerFilter });

impl Validate for Alignment {
    fn validate(&self) -> Result<(), InvalidField> {
        self.view(&Agent::default()).validate()
    }
}

impl Rule for Alignment {
    const SKIPS_ZERO: bool = false;

    #[inline]
    fn view(&self, agent: &Agent) -> RuleView {
        RuleView::new(self.radius_for(agent), self.view_degrees, self.layers.resolve(agent.layers))
    }

    #[inline]
    fn force(forces: &FlockForces) -> Vec2 {
        forces.alignment
    }
}
