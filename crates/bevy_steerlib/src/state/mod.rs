//! Saving and restoring all that decides the motion.

mod built_in;
mod capture;
mod checksum;
mod column;
mod error;
mod file;
mod forms;
mod limits;
mod part;
mod register;
mod restore;
mod scope;
mod siblings;
mod solver;
mod steering_state;
mod value;

pub use error::StateError;
pub use register::RegisterState;
pub use steering_state::SteeringState;

pub(crate) use built_in::{plugin, save_looks};
#[cfg(feature = "scenario")]
pub(crate) use file::Origin;
