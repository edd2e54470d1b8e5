//! The walls as of the last tick. The next finds what has appeared and what has moved by comparing with them.

use super::{GridMap, Obstacle, Walls};
use crate::{runtime::stored::EntityBits, world::Placements};
use bevy::{ecs::entity::MapEntities, prelude::*};
use serde::{Deserialize, Serialize};
use steerlib::{
    Frame,
    internal::saved::{LoadError, WallTable, maps_of},
    walls::Solid,
};

/// It shares all its memory with the [`Walls`] that it was taken from.
#[derive(Clone, Default)]
pub(crate) struct WallState {
    index: steerlib::walls::Walls,
    obstacles: Placements<Obstacle>,
    maps: Placements<GridMap>,
    version: u64,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct SavedWallState {
    index: usize,
    obstacles: Vec<(EntityBits, Solid)>,
    /// Each map is the one in the index that has this frame and size.
    maps: Vec<(EntityBits, Frame, UVec2)>,
    version: u64,
}

impl WallState {
    pub fn of(walls: &Walls) -> Self {
        let Walls { index, obstacles, maps, version, changes: _, moved: _, before: _ } = walls;
        Self {
            index: index.clone(),
            obstacles: obstacles.snapshot(),
            maps: maps.snapshot(),
            version: *version,
        }
    }

    pub fn into_walls(self) -> Walls {
        let Self { index, obstacles, maps, version } = self;
        Walls { index, obstacles, maps, version, ..default() }
    }

    pub fn save(&self, table: &mut WallTable) -> SavedWallState {
        SavedWallState {
            index: table.add(&self.index),
            obstacles: self
                .obstacles
                .iter()
                .map(|(entity, solid)| (EntityBits(entity), solid.clone()))
                .collect(),
            maps: self
                .maps
                .iter()
                .map(|(entity, map)| (EntityBits(entity), map.frame(), map.tiles().size()))
                .collect(),
            version: self.version,
        }
    }
}

impl SavedWallState {
    pub fn load(self, table: &WallTable) -> Result<WallState, LoadError> {
        let index = table.get(self.index)?.clone();
        let find = |(entity, frame, size): (EntityBits, Frame, UVec2)| {
            let map = maps_of(&index).iter().find(|map| (map.frame(), map.tiles().size()) == (frame, size));
            Ok((entity.0, map.ok_or("a tile map is missing from the walls")?.clone()))
        };
        let maps = self.maps.into_iter().map(find).collect::<Result<_, LoadError>>()?;
        let obstacles = self.obstacles.into_iter().map(|(entity, solid)| (entity.0, solid)).collect();
        Ok(WallState { index, obstacles, maps, version: self.version })
    }
}

impl MapEntities for WallState {
    fn map_entities<M: EntityMapper>(&mut self, mapper: &mut M) {
        self.obstacles.map_entities(mapper);
        self.maps.map_entities(mapper);
    }
}
