//! Applies the user's settings over the scene's own values.

pub(crate) mod flock_rules;
pub(crate) mod life;
pub(crate) mod pedestrians;
pub(crate) mod speed;
