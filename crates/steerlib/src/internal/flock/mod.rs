//! Separation, alignment and cohesion, in one fused vector pass over a [`Grid`](crate::grid::Grid).

mod kernel;
mod lanes;
mod outcome;
mod pass;
mod rules;

pub use rules::{Rules, Sight, Urges};

pub use pass::{BLOCK, Pass};
