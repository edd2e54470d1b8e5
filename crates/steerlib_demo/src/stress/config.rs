use bevy::prelude::*;

/// What a stress test aims for. A scene is one if it has entries called `stress test`, whose agents are copied.
#[derive(Resource, Clone, Copy, Debug, PartialEq)]
pub struct StressTest {
    /// The frames a second to keep up. Default: 60.
    pub frame_rate: f32,
    /// The most agents to try. Default: 1,000,000.
    pub max_agents: u32,
}

impl Default for StressTest {
    fn default() -> Self {
        Self { frame_rate: 60.0, max_agents: 1_000_000 }
    }
}
