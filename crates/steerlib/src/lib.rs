//! The mathematics of crowd steering, as functions over values and slices.
//!
//! This is the engine-free core of [`bevy_steerlib`](https://docs.rs/bevy_steerlib), which owns the
//! simulation loop. Games use that crate, and reach for this one to build behaviours of their own.
//!
//! Every function gives the same bits on every processor. It uses only arithmetic that IEEE 754 defines
//! exactly, takes transcendental functions from `libm`, and adds numbers in a fixed order.

pub mod avoid;
pub mod blend;
pub mod crowd;
pub mod flock;
pub mod forage;
pub mod formation;
pub mod grid;
pub mod hunt;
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

mod body;
mod frame;
mod random;
mod space;
mod spread;
mod wide;

pub use body::Body;
pub use frame::Frame;
pub use glam::{UVec2, Vec2};
pub use random::Stream;
pub use space::Space;
pub use spread::{Serial, Spread};

/// Makes room for `count` items in all. Doubling would waste up to half of a buffer that is as long as the crowd.
#[doc(hidden)]
pub fn make_room<T>(buffer: &mut Vec<T>, count: usize) {
    if buffer.capacity() < count {
        let slack = if buffer.capacity() == 0 { 0 } else { count / 8 };
        buffer.reserve_exact(count + slack - buffer.len());
    }
}
