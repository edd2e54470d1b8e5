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
//! An entity becomes an [`Agent`] as soon as it has a behaviour. Each tick runs the [`SteeringSystems`] in order and
//! moves the entity's `Transform`.
//!
//! | To | See |
//! |---|---|
//! | Set an agent's size, speed and turning | [`Agent`], [`Vehicle`], [`Facing`] |
//! | Flock, chase, flee, patrol or march | [`behaviours`], [`Target`], [`Blending`] |
//! | Build walls, and find a way among them | [`Obstacle`], [`GridMap`], [`NavigateTo`], [`AvoidAgents`] |
//! | Move people as a crowd | [`crowd`] |
//! | Read, push, pause or take over an agent | [`Motion`], [`Steering`], [`Control`] |
//! | Ask what is near, or in sight | [`Neighbours`], [`Walls`] |
//! | Write a behaviour | [`Behaviour`], [`Steer`], [`steerlib`] |
//! | Replay a game, or run it in lockstep | [`SteeringSettings`], [`AgentId`] |
//! | Run very large crowds | [`LevelOfDetail`], [`SteeringDiagnosticsPlugin`] |
//!
//! # Conventions
//!
//! - Components have public fields, `new` for those that they cannot do without, and a `with_*` method for each other.
//! - Lengths are in world units and times in seconds, except in the [`crowd`] models' own components.
//! - Angles have `degrees` in their names. A `pace` is a share of the top speed.
//! - A `distance` is between centres, and a `gap` between surfaces.
//! - A length that is `None` derives from the agent's own size and limits, so a game in metres needs no tuning.
//! - Events are entity events, triggered on the agent at the end of a tick.
//!
//! # Cargo features
//!
//! With none, the plugin needs no renderer.
//!
//! | Feature | Default | Adds |
//! |---|---|---|
//! | `sprites` | yes | Draws [`BoidSprite`], and lets `StayWithin::view` follow the camera |
//! | `outlines` | yes | Draws walls, bounds, targets and paths with lyon: `Outlines` |
//! | `scenario` | yes | Crowds as RON files: `Scenario`. Tile maps from PNG files |
//! | `debug` | no | Draws forces, view cones and routes with gizmos: [`DebugAgent`], `DebugDraw` |
//! | `life` | no | The `life` module: birth, hunger, hunting packs and foraging families |
//! | `terrain` | no | The `terrain` module: heights, slopes and cliffs |

#![cfg_attr(docsrs, feature(doc_cfg))]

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
mod facing;
mod map_error;
mod navigate;
mod neighbours;
mod outbox;
mod pedestrian;
mod plugin;
#[cfg(any(feature = "scenario", feature = "terrain"))]
mod raster;
mod requirements;
#[cfg(feature = "scenario")]
mod scenario;
mod schedule;
mod settings;
mod side_file;
mod targets;
mod tick;
mod transforms;
mod view;
mod walls;
mod watch;
mod workers;

pub use agent::{
    Agent, AgentId, AgentStatus, BlendMode, Blending, Control, LayerFilter, Layers, Motion, RecordProposals,
    Steering, Vehicle,
};
pub use avoid::AvoidAgents;
pub use behaviour::{AddBehaviour, Behaviour, Steer, Subject};
pub use detail::{Focus, LevelOfDetail};
pub use diagnostics::SteeringDiagnosticsPlugin;
pub use draw::*;
pub use facing::{Facing, FacingMode};
pub use map_error::MapError;
pub use navigate::{Blocked, DespawnOnArrival, Journey, NavigateTo, NoRoute};
pub use neighbours::{Neighbour, Neighbours, Search};
pub use plugin::SteeringPlugin;
#[cfg(feature = "scenario")]
pub use scenario::{ActiveScenario, Group, Scenario, ScenarioError};
pub use schedule::SteeringSystems;
pub use settings::{Bounds, SteeringSettings};
pub use side_file::SideFile;
pub use steerlib::{self, AgentRng, Body, blend::Proposal};
pub use targets::{Arrived, Beacon, Sighting, Target, TargetLost, Targets};
pub use walls::{GridMap, Obstacle, ObstacleShape, Tiles, Walls};
pub use watch::AgentInvalid;

/// Everything that a game commonly needs. It collides with no name in the preludes of Bevy, lyon or Avian.
pub mod prelude {
    #[cfg(feature = "life")]
    pub use crate::life::*;
    #[cfg(feature = "terrain")]
    pub use crate::terrain::*;
    #[cfg(feature = "scenario")]
    pub use crate::{ActiveScenario, Group, Scenario};
    pub use crate::{
        AddBehaviour, Agent, AgentId, AgentInvalid, AgentRng, AgentStatus, Arrived, AvoidAgents, Beacon,
        Behaviour, BlendMode, Blending, Blocked, Bounds, Control, DespawnOnArrival, Facing, FacingMode,
        Focus, GridMap, Journey, LayerFilter, Layers, LevelOfDetail, Motion, NavigateTo, Neighbours, NoRoute,
        Obstacle, ObstacleShape, Steer, Steering, SteeringPlugin, SteeringSettings, SteeringSystems, Target,
        TargetLost, Targets, Tiles, Vehicle, Walls, behaviours::*, crowd::*, draw::*, validate::Validate,
    };
}
