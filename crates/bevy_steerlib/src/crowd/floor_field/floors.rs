//! The floors that are in use, and who is on each.

use crate::world::Walls;
use bevy::prelude::*;
use steerlib::{
    Space,
    internal::crowd::floor_field::{CellAgent, CellState, Floor, FloorParams},
};

/// The most floors at one time. Each has fields of its own, so this bounds their memory and work.
const MAX_FLOORS: usize = 8;

/// A floor, with its people in this tick.
pub(super) struct FloorInstance {
    /// No other floor has had this number.
    pub number: u64,
    pub floor: Floor,
    pub agents: Vec<CellAgent>,
    pub entities: Vec<Entity>,
}

/// The lattices and fields of everyone who walks by [`CrowdModel::FloorField`](crate::agent::CrowdModel).
#[derive(Resource, Default)]
pub(crate) struct Floors {
    pub(super) instances: Vec<FloorInstance>,
    /// By entity index: the number of the floor that it was last on, and its state there.
    pub(super) states: Vec<(u64, CellState)>,
    /// By index in the snapshot: the number of the floor that it is on, or 0.
    pub(super) numbers: Vec<u64>,
    created: u64,
    space: Space,
    walls_version: u64,
}

impl Floors {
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
                instance.floor.set_walls(walls);
            }
        }
    }

    pub(super) fn find(&self, params: FloorParams) -> Option<usize> {
        self.instances.iter().position(|instance| instance.floor.params() == params)
    }

    /// The index of the floor with these `params`, which is made if there is room.
    pub(super) fn find_or_create(&mut self, params: FloorParams, walls: &Walls) -> usize {
        if self.find(params).is_none() && self.instances.len() < MAX_FLOORS {
            let mut floor = Floor::new(params, self.space);
            floor.set_walls(walls);
            self.created += 1;
            self.instances.push(FloorInstance {
                number: self.created,
                floor,
                agents: Vec::new(),
                entities: Vec::new(),
            });
        }
        self.find(params).unwrap_or(0)
    }

    /// Puts `agent` on a floor, in the state that it had there unless it `is_new`.
    pub(super) fn add(
        &mut self,
        instance: usize,
        FloorEntry { entity, index, is_new, mut agent }: FloorEntry,
    ) {
        let instance = &mut self.instances[instance];
        let kept = self.states.get(entity.index_u32() as usize);
        if let Some((_, state)) = kept.filter(|(number, _)| *number == instance.number && !is_new) {
            agent.state = *state;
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
    pub is_new: bool,
    pub agent: CellAgent,
}
