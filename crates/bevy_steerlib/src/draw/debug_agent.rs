use crate::agent::Agent;
use bevy::prelude::*;
use serde::{Deserialize, Serialize};

/// Draws what this agent sees and proposes, and names its forces. It does nothing without the `debug` feature, whose
/// `DebugDraw` resource chooses what is drawn.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// # let mut world = World::new();
/// world.spawn((Flock::default(), DebugAgent));
/// ```
#[derive(Component, Reflect, Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[reflect(Component, Default)]
#[require(Agent)]
pub struct DebugAgent;
