//! The mathematics of crowd steering, as functions over values and slices.
//!
//! This is the engine-free core of [`bevy_steerlib`](https://docs.rs/bevy_steerlib), which owns the
//! simulation loop. Games use that crate, and reach for this one to build behaviours of their own.
//!
//! ```
//! use steerlib::{Body, Vec2, steer};
//!
//! // One step of a body that is to stop 100 units ahead.
//! let body = Body::new(8.0, 100.0, 400.0, 1.0 / 60.0);
//! let wanted = steer::arrive(&body, Vec2::new(100.0, 0.0), Vec2::ZERO);
//! assert!(body.approach(wanted).x > 0.0);
//! ```
//!
//! Every function gives bit-identical results on every processor. It uses only arithmetic that IEEE 754 defines
//! exactly, takes transcendental functions from `libm`, and adds numbers in a fixed order.

pub mod blend;
pub mod formation;
pub mod grid;
pub mod math;
pub mod path;
pub mod populations;
pub mod reactive;
pub mod region;
pub mod route;
pub mod steer;
pub mod terrain;
pub mod text;
pub mod vehicle;
pub mod walls;
pub mod wander;
pub mod zones;

#[doc(hidden)]
pub mod internal;

mod body;
mod buffer;
mod frame;
mod paged_vec;
mod random;
mod space;
mod spread;
mod top_k;
mod wide;

pub use body::Body;
pub use frame::Frame;
pub use glam::{UVec2, Vec2};
pub use random::AgentRng;
pub use space::Space;
pub use spread::{Serial, Spread};
