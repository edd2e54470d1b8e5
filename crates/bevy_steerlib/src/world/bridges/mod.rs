//! Walls that follow what other plugins already know.

#[cfg(feature = "avian")]
mod collider_shapes;
#[cfg(feature = "avian")]
mod colliders;
mod parts;
mod passability;
#[cfg(feature = "tilemap")]
mod tile_layout;
#[cfg(feature = "tilemap")]
mod tilemaps;

#[cfg(feature = "avian")]
pub use colliders::ColliderWallsPlugin;
pub use passability::Passability;
#[cfg(feature = "tilemap")]
pub use tilemaps::TilemapWallsPlugin;

pub(crate) use parts::BridgePart;

use bevy::prelude::*;

pub(super) fn plugin(app: &mut App) {
    app.register_type::<Passability>().register_type::<BridgePart>();
}
