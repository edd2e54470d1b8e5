//! The walls and all that holds snapshots of them. They are one part, so that a save has each wall once.

use super::value::ValueSaver;
use crate::{
    crowd::floor_field::{Floors, SavedFloors},
    navigation::{Planner, SavedPlanner},
    world::{SavedWallState, WallState},
};
use bevy::{ecs::entity::MapEntities, prelude::*};
use serde::{Deserialize, Serialize};
use steerlib::internal::saved::{LoadError, Loader, SavedWalls, WallTable};

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(try_from = "SavedSolvers", into = "SavedSolvers")]
pub(super) struct Solvers {
    walls: WallState,
    planner: Planner,
    floors: Floors,
}

#[derive(Serialize, Deserialize)]
struct SavedSolvers {
    table: SavedWalls,
    walls: SavedWallState,
    planner: SavedPlanner,
    floors: SavedFloors,
}

impl Solvers {
    pub fn saver() -> ValueSaver<Self> {
        let map_entities = |solvers: &mut Self, mut mapper: &mut dyn EntityMapper| {
            solvers.walls.map_entities(&mut mapper);
            MapEntities::map_entities(&mut solvers.planner, &mut mapper);
        };
        ValueSaver { map_entities, ..ValueSaver::new(Self::get, Self::set) }
    }

    fn get(world: &World) -> Option<Self> {
        let (planner, floors) = (world.get_resource().cloned()?, world.get_resource().cloned()?);
        Some(Self { walls: WallState::of(world.get_resource()?), planner, floors })
    }

    fn set(world: &mut World, solvers: Option<Self>) {
        let Self { walls, planner, floors } = solvers.unwrap_or_default();
        world.insert_resource(walls.into_walls());
        world.insert_resource(planner);
        world.insert_resource(floors);
    }
}

impl From<Solvers> for SavedSolvers {
    fn from(Solvers { walls, planner, floors }: Solvers) -> Self {
        let mut table = WallTable::default();
        let (walls, planner, floors) =
            (walls.save(&mut table), planner.save(&mut table), floors.save(&mut table));
        Self { table: table.save(), walls, planner, floors }
    }
}

impl TryFrom<SavedSolvers> for Solvers {
    type Error = LoadError;

    fn try_from(saved: SavedSolvers) -> Result<Self, LoadError> {
        let mut loader = Loader::new(saved.table.load()?);
        let (walls, floors) = (saved.walls.load(&loader.walls)?, saved.floors.load(&loader.walls)?);
        Ok(Self { walls, planner: saved.planner.load(&mut loader)?, floors })
    }
}
