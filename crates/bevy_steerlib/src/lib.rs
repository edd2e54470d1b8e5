//! Steering, flocking and crowds for 2D Bevy games.
//!
//! ```no_run
//! use bevy::prelude::*;
//! use bevy_steerlib::prelude::*;
//!
//! fn main() {
//!     App::new().add_plugins((DefaultPlugins, SteeringPlugin::default())).add_systems(Startup, spawn).run();
//! }
//!
//! fn spawn(mut commands: Commands) {
//!     commands.spawn(Camera2d);
//!     for _ in 0..500 {
//!         commands.spawn((Flock::default(), Wander::default(), StayWithin::view(), BoidSprite::default()));
//!     }
//! }
//! ```
//!
//! An entity becomes an [`Agent`] as soon as it has a [behaviour](behaviours). Each tick runs the
//! [`SteeringSystems`] in order and moves the entity's `Transform`. To write a behaviour of your own, see
//! [`Behaviour`].

#[macro_use]
mod macros;

pub mod behaviours;
pub mod crowd;
#[cfg(feature = "life")]
pub mod life;
#[cfg(feature = "terrain")]
pub mod terrain;
pub mod validate;

mod agent;
mod avoid;
mod behaviour;
mod detail;
mod diagnostics;
mod draw;
mod navigate;
mod neighbours;
mod outbox;
mod plugin;
#[cfg(feature = "scenario")]
mod scenario;
mod schedule;
mod settings;
mod side_file;
mod targets;
mod tick;
mod transforms;
mod walls;
mod workers;

pub use agent::{
    Agent, AgentId, AgentStatus, BlendMode, Blending, Control, Facing, FacingMode, LayerFilter, Layers,
    Motion, RecordProposals, Steering, Vehicle,
};
pub use avoid::AvoidAgents;
pub use behaviour::{AddBehaviour, Behaviour, Steer, Subject};
pub use detail::{Focus, LevelOfDetail};
pub use diagnostics::SteeringDiagnosticsPlugin;
pub use draw::*;
pub use navigate::{Blocked, DespawnOnArrival, Journey, NavigateTo, NoRoute};
pub use neighbours::{Neighbour, Neighbours, Search};
pub use plugin::SteeringPlugin;
#[cfg(feature = "scenario")]
pub use scenario::{ActiveScenario, Group, Scenario, ScenarioError};
pub use schedule::SteeringSystems;
pub use settings::{Bounds, SteeringSettings};
pub use side_file::SideFile;
pub use steerlib::{self, Body, Stream as AgentRng, blend::Proposal};
pub use targets::{Arrived, Beacon, Sighting, Target, TargetLost, Targets};
pub use walls::{GridMap, GridMapError, Obstacle, ObstacleShape, Tiles, Walls};

/// Everything that a game commonly needs. It collides with no name in the preludes of Bevy, lyon or Avian.
pub mod prelude {
    #[cfg(feature = "life")]
    pub use crate::life::*;
    #[cfg(feature = "terrain")]
    pub use crate::terrain::*;
    #[cfg(feature = "scenario")]
    pub use crate::{ActiveScenario, Group, Scenario};
    pub use crate::{
        AddBehaviour, Agent, AgentId, AgentRng, AgentStatus, Arrived, AvoidAgents, Beacon, Behaviour,
        BlendMode, Blending, Blocked, Bounds, Control, DespawnOnArrival, Facing, FacingMode, Focus, GridMap,
        Journey, LayerFilter, Layers, LevelOfDetail, Motion, NavigateTo, Neighbours, NoRoute, Obstacle,
        ObstacleShape, Steer, Steering, SteeringPlugin, SteeringSettings, SteeringSystems, Target,
        TargetLost, Targets, Tiles, Vehicle, Walls,
        behaviours::*,
        crowd::*,
        draw::*,
        validate::{AgentInvalid, Validate},
    };
}
