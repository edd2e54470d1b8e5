//! The floors that are in use, and who is on each.

use crate::{agent::Layers, world::Walls};
use bevy::prelude::*;
use serde::{Deserialize, Serialize};
use steerlib::{
    Space,
    internal::{
        crowd::floor_field::{CellAgent, CellState, Floor, FloorParams, SavedFloor},
        saved::{LoadError, WallTable},
    },
};

/// The most floors at one time. Each has fields of its own, so this bounds their memory and work.
const MAX_FLOORS: usize = 8;

/// The number of the floor that a pedestrian was last on, and its state there.
#[derive(Component, Clone, Copy, Default, Serialize, Deserialize)]
#[component(clone_behavior = Ignore)]
#[serde(default)]
pub(crate) struct FloorState {
    pub floor: u64,
    pub(super) cell: CellState,
}

/// A floor, with its people in this tick.
pub(super) struct FloorInstance {
    /// No other floor has had this number.
    pub number: u64,
    /// The view of the walls that its people share.
    view: u32,
    pub floor: Floor,
    pub agents: Vec<CellAgent>,
    pub entities: Vec<Entity>,
}

impl FloorInstance {
    fn new(number: u64, view: u32, floor: Floor) -> Self {
        Self { number, view, floor, agents: Vec::new(), entities: Vec::new() }
    }
}

/// The lattices and fields of everyone who walks by [`CrowdModel::FloorField`](crate::agent::CrowdModel).
#[derive(Resource, Default)]
pub(crate) struct Floors {
    pub(super) instances: Vec<FloorInstance>,
    /// By index in the snapshot: the number of the floor that it is on, or 0.
    pub(super) numbers: Vec<u64>,
    created: u64,
    space: Space,
    walls_version: u64,
}

/// A clone has the floors, without their people.
impl Clone for Floors {
    fn clone(&self) -> Self {
        let instances = self
            .instances
            .iter()
            .map(|it| FloorInstance::new(it.number, it.view, it.floor.clone()))
            .collect();
        Self { instances, numbers: Vec::new(), ..*self }
    }
}

#[derive(Serialize, Deserialize)]
pub(crate) struct SavedFloors {
    floors: Vec<(u64, SavedFloor)>,
    /// That of each floor.
    #[serde(default)]
    views: Vec<u32>,
    created: u64,
    space: Space,
    walls_version: u64,
}

impl SavedFloors {
    pub fn load(self, table: &WallTable) -> Result<Floors, LoadError> {
        let Self { floors, views, created, space, walls_version } = self;
        let floors = floors.into_iter().zip(views.into_iter().chain(std::iter::repeat(0)));
        let instances =
            floors.map(|((number, floor), view)| Ok(FloorInstance::new(number, view, floor.load(table)?)));
        let instances = instances.collect::<Result<_, LoadError>>()?;
        Ok(Floors { instances, numbers: Vec::new(), created, space, walls_version })
    }
}

impl Floors {
    pub fn save(&self, table: &mut WallTable) -> SavedFloors {
        let Self { ref instances, created, space, walls_version, numbers: _ } = *self;
        let floors = instances.iter().map(|it| (it.number, SavedFloor::new(&it.floor, table))).collect();
        SavedFloors {
            floors,
            views: instances.iter().map(|it| it.view).collect(),
            created,
            space,
            walls_version,
        }
    }

    /// Calls `visit` with each open cell in `area`. The static field is that of the goal of each floor's first agent.
    #[cfg(feature = "debug")]
    pub fn visit(&self, area: Rect, mut visit: impl FnMut(steerlib::internal::crowd::floor_field::CellView)) {
        for FloorInstance { floor, agents, .. } in &self.instances {
            let first = agents.iter().filter(|agent| agent.goal.is_some()).min_by_key(|agent| agent.id);
            floor.visit(area.min, area.max, first.and_then(|agent| agent.goal), &mut visit);
        }
    }

    /// Empties the floors for a new tick, and tells them what has changed.
    pub(super) fn begin(&mut self, space: Space, walls: &Walls) {
        if std::mem::replace(&mut self.space, space) != space {
            self.instances.clear();
        }
        let has_new_walls = std::mem::replace(&mut self.walls_version, walls.version) != walls.version;
        for instance in &mut self.instances {
            instance.agents.clear();
            instance.entities.clear();
            if has_new_walls {
                instance.floor.set_walls(walls.for_layers(Layers(instance.view)));
            }
        }
    }

    /// The index of the floor with these `params`, if it is the one that the pedestrian in `entry` was on.
    pub(super) fn find_last(&self, params: FloorParams, entry: &FloorEntry) -> Option<usize> {
        self.find(params, entry.view).filter(|&index| self.instances[index].number == entry.state.floor)
    }

    fn find(&self, params: FloorParams, view: u32) -> Option<usize> {
        self.instances.iter().position(|instance| (instance.floor.params(), instance.view) == (params, view))
    }

    /// The index of the floor with these `params`, which is made if there is room.
    pub(super) fn find_or_create(&mut self, params: FloorParams, view: u32, walls: &Walls) -> usize {
        if self.find(params, view).is_none() && self.instances.len() < MAX_FLOORS {
            let mut floor = Floor::new(params, self.space);
            floor.set_walls(walls.for_layers(Layers(view)));
            self.created += 1;
            self.instances.push(FloorInstance::new(self.created, view, floor));
        }
        self.find(params, view).unwrap_or(0)
    }

    /// Puts `agent` on a floor, in any state that it had there.
    pub(super) fn add(
        &mut self,
        instance: usize,
        FloorEntry { entity, index, state, mut agent, .. }: FloorEntry,
    ) {
        let instance = &mut self.instances[instance];
        if state.floor == instance.number {
            agent.state = state.cell;
        }
        self.numbers[index] = instance.number;
        instance.agents.push(agent);
        instance.entities.push(entity);
    }
}

/// A pedestrian on its way to a floor.
pub(super) struct FloorEntry {
    pub entity: Entity,
    /// Its index in the snapshot.
    pub index: usize,
    pub state: FloorState,
    pub view: u32,
    pub agent: CellAgent,
}
