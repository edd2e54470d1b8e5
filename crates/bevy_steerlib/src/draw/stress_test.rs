use crate::{
    Agent,
    validate::{self, InvalidField, Validate},
};
use bevy::prelude::*;

/// Asks whatever shows a scenario to copy the agents that have this, until it can no longer keep up a frame rate.
///
/// The demo does so. The plugin only checks the numbers, so that the same file runs anywhere, with the agents that
/// it lists.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// # let mut world = World::new();
/// world.spawn((Flock::default(), StressTest::default().with_frame_rate(30.0)));
/// ```
#[derive(Component, Reflect, Clone, Copy, Debug, PartialEq)]
#[reflect(Component, Default)]
#[require(Agent)]
#[non_exhaustive]
pub struct StressTest {
    /// The frames a second to keep up, from 10 to 1,000. Default: 60.
    pub frame_rate: f32,
    /// The most agents to try, from 1 to 4,000,000. Default: 1,000,000.
    pub max_agents: u32,
}

impl Default for StressTest {
    fn default() -> Self {
        Self { frame_rate: 60.0, max_agents: 1_000_000 }
    }
}

setters!(StressTest { with_frame_rate => frame_rate: f32, with_max_agents => max_agents: u32 });

impl Validate for StressTest {
    fn validate(&self) -> Result<(), InvalidField> {
        validate::within("frame_rate", self.frame_rate, 10.0..=1000.0)?;
        validate::within("max_agents", self.max_agents as f32, 1.0..=4e6)
    }
}
