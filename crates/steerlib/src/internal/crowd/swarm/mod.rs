//! Particle swarm crowds: each person is drawn to the best place that they know, and to the best that their swarm knows.
//!
//! A [`Particle`] decides a few times a second. It updates its direction, puts the step to a test of
//! [`acceptance`], and searches for another if that fails. In every tick it eases towards the step that it chose,
//! and stops short of whatever it would touch.

mod brake;
mod cost;
mod course;
mod inputs;
mod others;
mod outlook;
mod particle;
mod search;
mod settle;
mod shape;

pub use cost::{acceptance, cost, log_objective};
pub use inputs::{Habits, Scene, Walker};
pub use particle::{Best, Particle};
pub use search::local_search;
pub use shape::Shape;
