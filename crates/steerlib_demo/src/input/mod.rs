//! What the mouse and fingers do to the scene.

pub(crate) mod orders;
pub(crate) mod pointer_force;
pub(crate) mod presses;
pub(crate) mod zoom;
