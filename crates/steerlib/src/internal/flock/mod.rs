//! Separation, alignment and cohesion, in one fused vector pass over a [`Grid`](crate::grid::Grid).

mod batch;
mod kernel;
mod lanes;
mod output;
mod pass;
mod rules;

pub use rules::{FlockForces, FlockParams, Perception};

pub use pass::{BLOCK, FlockPass};
