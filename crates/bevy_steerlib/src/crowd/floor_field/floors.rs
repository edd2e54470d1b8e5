//! The floors that are in use, and who is on each.

use crate::world::Walls;
use bevy::prelude::*;
use steerlib::{
    Space,
    internal::crowd::floor_field::{Floor, Place, Rules, Walker},
};

/// The most floors at one time. Each has fields of its own, so this bounds their memory and work.
const MOST_FLOORS: usize = 8;

/// A floor, with its people in this tick.
pub(super) struct Storey {
    /// No other floor has had this number.
    pub number: u64,
    pub floor: Floor,
    pub walkers: Vec<Walker>,
    /// The entity of each walker.
    pub entities: Vec<Entity>,
}

/// The lattices and fields of everyone who walks by [`CrowdModel::FloorField`](crate::crowd::CrowdModel).
#[derive(Resource, Default)]
pub(crate) struct Floors {
    pub(super) storeys: Vec<Storey>,
    /// By entity index: the number of the floor that it was last on, and its place there.
    pub(super) places: Vec<(u64, Place)>,
    /// By index in the snapshot: the number of the floor that it is on, or 0.
    pub(super) numbers: Vec<u64>,
    opened: u64,
    space: Space,
    walls_version: u64,
}

impl Floors {
    /// Calls `visit` with each open cell in `area`. The static field is that of the goal of each floor's first walker.
    #[cfg(feature = "debug")]
    pub fn visit(&self, area: Rect, mut visit: impl FnMut(steerlib::internal::crowd::floor_field::CellView)) {
        for Storey { floor, walkers, .. } in &self.storeys {
            let first = walkers.iter().filter(|walker| walker.goal.is_some()).min_by_key(|walker| walker.id);
            floor.visit(area.min, area.max, first.and_then(|walker| walker.goal), &mut visit);
        }
    }

    /// Empties the floors for a new tick, and tells them what has changed.
    pub(super) fn begin(&mut self, space: Space, walls: &Walls) {
        if std::mem::replace(&mut self.space, space) != space {
            self.storeys.clear();
        }
        let has_new_walls = std::mem::replace(&mut self.walls_version, walls.version) != walls.version;
        for storey in &mut self.storeys {
            storey.walkers.clear();
            storey.entities.clear();
            if has_new_walls {
                storey.floor.set_walls(walls);
            }
        }
    }

    pub(super) fn find(&self, rules: Rules) -> Option<usize> {
        self.storeys.iter().position(|storey| storey.floor.rules() == rules)
    }

    /// The index of the floor with these `rules`, which is made if there is room.
    pub(super) fn open(&mut self, rules: Rules, walls: &Walls) -> usize {
        if self.find(rules).is_none() && self.storeys.len() < MOST_FLOORS {
            let mut floor = Floor::new(rules, self.space);
            floor.set_walls(walls);
            self.opened += 1;
            self.storeys.push(Storey {
                number: self.opened,
                floor,
                walkers: Vec::new(),
                entities: Vec::new(),
            });
        }
        self.find(rules).unwrap_or(0)
    }

    /// Puts `walker` on a floor, in the place that it had there unless it `is_new`.
    pub(super) fn enter(&mut self, storey: usize, Entrant { entity, index, is_new, mut walker }: Entrant) {
        let storey = &mut self.storeys[storey];
        let kept = self.places.get(entity.index_u32() as usize);
        if let Some((_, place)) = kept.filter(|(number, _)| *number == storey.number && !is_new) {
            walker.place = *place;
        }
        self.numbers[index] = storey.number;
        storey.walkers.push(walker);
        storey.entities.push(entity);
    }
}

/// A pedestrian on its way to a floor.
pub(super) struct Entrant {
    pub entity: Entity,
    /// Its index in the snapshot.
    pub index: usize,
    pub is_new: bool,
    pub walker: Walker,
}
