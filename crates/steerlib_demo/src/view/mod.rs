//! The camera, and what is drawn besides the scene's own sprites.

pub(crate) mod camera;
pub(crate) mod fallback_sprites;
pub(crate) mod trails;
