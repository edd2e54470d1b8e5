//! How the scene is shown: the camera, labels, trails, and sprites for agents that have none.

pub(crate) mod camera;
mod close_up;
pub(crate) mod fallback_sprites;
pub(crate) mod labels;
pub(crate) mod trails;
