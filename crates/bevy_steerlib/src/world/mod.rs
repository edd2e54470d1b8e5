//! Where agents can walk: walls, terrain, and their files.

#[cfg(feature = "terrain")]
pub mod terrain;

#[cfg(feature = "level")]
pub mod level;
mod map_error;
mod placements;
#[cfg(any(feature = "scenario", feature = "terrain"))]
mod raster;
#[cfg(any(feature = "scenario", feature = "level"))]
mod side_assets;
mod side_file;
mod walls;

pub use map_error::MapError;
pub use side_file::SideFile;
pub use walls::{CostOverride, CostRegion, GridMap, Obstacle, ObstacleShape, RouteLink, Tiles, Walls};

pub(crate) use placements::{Place, Placements};
#[cfg(any(feature = "scenario", feature = "level"))]
pub(crate) use side_assets::read_with_side_files;
pub(crate) use walls::{IndexWalls, LinkState, SavedWallState, WallState};

use bevy::prelude::*;

pub(crate) fn plugin(app: &mut App) {
    walls::plugin(app);
    #[cfg(feature = "level")]
    level::plugin(app);
    #[cfg(feature = "terrain")]
    terrain::plugin(app);
}
