//! Particle swarm crowds: each person is drawn to the best place that they know, and to the best that their swarm knows.
//!
//! A [`Particle`] decides a few times a second. It updates its direction, puts the step to a test of
//! [`acceptance`], and searches for another if that fails. In every tick it eases towards the step that it chose,
//! and stops short of whatever it would touch.

mod approach;
mod brake;
mod cost;
mod inputs;
mod neighbours;
mod particle;
mod settle;
mod shape;
mod surroundings;

pub use cost::{acceptance, cost, local_search, log_objective};
pub use inputs::{SwarmAgent, SwarmContext, SwarmParams};
pub use particle::{Best, Particle};
pub use shape::Shape;
