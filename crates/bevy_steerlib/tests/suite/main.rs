//! Drives a headless `App` through the public API. One binary, because linking Bevy is slow.

mod game;

mod allocation;
mod bounds;
mod flocking;
mod invalid;
mod neighbours;
mod same_bits;
#[cfg(feature = "scenario")]
mod scenario;
mod schedule;
mod targets;
mod time;
mod transforms;
mod wander;
