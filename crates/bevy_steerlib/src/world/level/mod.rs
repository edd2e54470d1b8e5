//! Walls and costs from the files of level editors.

// Each reader uses only some of what they share.
#![cfg_attr(not(all(feature = "tiled", feature = "ldtk")), allow(dead_code))]

mod asset;
mod component;
mod file;
#[cfg(feature = "ldtk")]
mod ldtk;
mod plan;
mod shape;
mod source;
mod spawn;
#[cfg(feature = "tiled")]
mod tiled;
mod walls;

pub use asset::LevelHandle;
pub use component::Level;
pub use file::LevelFile;

pub(crate) use asset::plugin as finish;
pub(crate) use component::LevelState;
pub(crate) use spawn::{LevelPart, plugin};
