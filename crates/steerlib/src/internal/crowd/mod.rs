//! Four models of how people move in a crowd.

pub mod floor_field;
pub mod personal_space;
pub mod social_force;
pub mod swarm;
