use crate::{
    agent::{Avoider, RecordProposals},
    steering::prelude::*,
};

/// Steers round other agents, and pushes apart those that still overlap. In a crush they may overlap by about 5% of
/// their summed radii. It corrects whatever the agent's behaviours want, within the agent's limits and clear of walls.
///
/// Two agents that both have it share each dodge, and keep right when they meet head on. Crowds queue at a door, and take
/// turns there if they go opposite ways. One with nowhere to go steps aside, and so does a much smaller one. An agent
/// without this component never gives way, nor does one that is paused, is moved by the game, or has a top speed of 0.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// # let mut world = World::new();
/// world.spawn((Arrive::new(Vec2::new(200.0, 0.0)), AvoidAgents::default()));
/// // The others make way for this one.
/// world.spawn((Arrive::new(Vec2::ZERO), AvoidAgents::default().with_priority(1)));
/// ```
#[derive(Component, Reflect, Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[reflect(Component, Default)]
#[type_path = "bevy_steerlib::avoid::component"]
#[require(Agent, Avoider, RecordProposals)]
#[non_exhaustive]
#[doc(alias = "ORCA", alias = "RVO")]
#[serde(default)]
pub struct AvoidAgents {
    /// How many seconds it looks ahead. More dodges earlier, and is more timid in a crowd. Default: the time
    /// that it takes to reverse and cover twice its own width, which is 0.82 for the default agent.
    pub horizon: Option<f32>,
    /// Its right of way. Agents of a lower priority take nearly all of each dodge, and back off where there is no
    /// room. It still takes half of the push out of an overlap. Default: 0.
    pub priority: i8,
    /// Whom it avoids. Default: everyone.
    pub layers: LayerFilter,
    /// Whether it is switched on. Default: true.
    pub enabled: bool,
}

impl Default for AvoidAgents {
    fn default() -> Self {
        Self { horizon: None, priority: 0, layers: LayerFilter::All, enabled: true }
    }
}

setters!(AvoidAgents {
    with_horizon => horizon: f32,
    with_priority => priority: i8,
    with_layers => layers: LayerFilter,
    with_enabled => enabled: bool,
});

impl Validate for AvoidAgents {
    fn validate(&self) -> Result<(), InvalidField> {
        self.horizon.map_or(Ok(()), |horizon| validate::positive("horizon", horizon))
    }
}
