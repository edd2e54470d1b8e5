//! Where a tilemap's tiles are, in its own frame.

use crate::world::ObstacleShape;
use bevy::prelude::*;
use bevy_ecs_tilemap::prelude::*;
use steerlib::Frame;

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Layout {
    pub size: TilemapSize,
    pub spacing: TilemapGridSize,
    pub picture: TilemapTileSize,
    pub kind: TilemapType,
    pub anchor: TilemapAnchor,
}

impl Layout {
    fn centre(&self, tile: TilePos) -> Vec2 {
        tile.center_in_world(&self.size, &self.spacing, &self.picture, &self.kind, &self.anchor)
    }

    /// The frame of the tile coordinates, if the tiles are the cells of a grid.
    pub fn grid(&self) -> Option<Frame> {
        let axes = match self.kind {
            TilemapType::Square => [Vec2::X, Vec2::Y],
            TilemapType::Isometric(IsoCoordSystem::Diamond) => [Vec2::new(0.5, -0.5), Vec2::splat(0.5)],
            _ => return None,
        };
        let [x_axis, y_axis] = axes.map(|axis| axis * Vec2::from(self.spacing));
        Some(Frame { x_axis, y_axis, origin: self.centre(TilePos::new(0, 0)) - 0.5 * (x_axis + y_axis) })
    }

    /// The ground that one tile covers, which its picture may overhang.
    pub fn shape(&self, tile: TilePos) -> (ObstacleShape, Transform) {
        use HexCoordSystem::{Row, RowEven, RowOdd};
        let half: &[_] = match self.kind {
            TilemapType::Square => &[(0.5, -0.5), (0.5, 0.5)],
            TilemapType::Isometric(_) => &[(0.5, 0.0), (0.0, 0.5)],
            TilemapType::Hexagon(Row | RowEven | RowOdd) => &[(0.5, -0.25), (0.5, 0.25), (0.0, 0.5)],
            TilemapType::Hexagon(_) => &[(0.5, 0.0), (0.25, 0.5), (-0.25, 0.5)],
        };
        let half = half.iter().map(|&corner| Vec2::from(corner) * Vec2::from(self.spacing));
        let points = half.clone().chain(half.map(|corner| -corner)).collect();
        (ObstacleShape::Polygon { points }, Transform::from_translation(self.centre(tile).extend(0.0)))
    }
}
