//! Drives a headless `App` through the public API. One binary, because linking Bevy is slow.

mod game;

mod allocation;
mod arriving;
mod avoiding;
mod blending;
mod bounds;
mod chasing;
mod control;
mod crowd;
mod detail;
mod determinism;
mod diagnostics;
mod flocking;
mod following;
mod formations;
mod idioms;
mod invalid;
#[cfg(all(feature = "tiled", feature = "ldtk", feature = "scenario"))]
mod levels;
#[cfg(feature = "life")]
mod life;
#[cfg(feature = "scenario")]
mod map_files;
mod meetings;
mod navigation;
mod neighbours;
mod paths;
#[cfg(all(feature = "debug", feature = "outlines", feature = "scenario"))]
pub mod prelude;
mod reacting;
mod released;
#[cfg(feature = "scenario")]
mod scenario;
mod schedule;
mod school;
mod state;
#[cfg(feature = "scenario")]
mod stuck;
mod targets;
#[cfg(feature = "terrain")]
mod terrain;
mod threads;
mod time;
mod transforms;
mod vehicles;
mod walls;
mod wander;
