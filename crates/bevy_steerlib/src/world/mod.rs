//! Where agents can walk: walls, terrain, and their files.

#[cfg(feature = "terrain")]
pub mod terrain;

mod map_error;
mod placements;
#[cfg(any(feature = "scenario", feature = "terrain"))]
mod raster;
mod side_file;
mod walls;

pub use map_error::MapError;
pub use side_file::SideFile;
pub use walls::{CostOverride, CostRegion, GridMap, Obstacle, ObstacleShape, RouteLink, Tiles, Walls};

pub(crate) use placements::{Place, Placements};
pub(crate) use walls::{IndexWalls, LinkState, SavedWallState, WallState};

use bevy::prelude::*;

pub(crate) fn plugin(app: &mut App) {
    walls::plugin(app);
    #[cfg(feature = "terrain")]
    terrain::plugin(app);
}
