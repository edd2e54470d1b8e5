//! Which goals have a static field, and how the fields share each tick's work.

use super::{cells::Cell, dirty_region::DirtyRegion, nav_grid::NavGrid, static_field::StaticField};
use glam::Vec2;
use serde::{Deserialize, Serialize};
use std::sync::Arc;

const MAX_FIELDS: usize = 16;

/// How many cells all fields together gain in a tick.
const CELLS_PER_TICK: usize = 1024;

/// A field may make way for another once nobody has asked for it for this many time steps.
const STALE_STEPS: u64 = 8;

/// The fields of the goals that people have lately steered to.
#[derive(Clone, Debug, Default)]
pub(super) struct StaticFields {
    /// Clones share a field until one changes it.
    all: Vec<(Arc<StaticField>, Demand)>,
}

/// The time step in which a field was last asked for, and the last in which it fell short.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
struct Demand {
    last_request: u64,
    last_miss: Option<u64>,
}

/// A field is measured again when it is loaded.
#[derive(Serialize, Deserialize)]
pub(super) struct SavedField {
    goal: Vec2,
    cells: usize,
    demand: Demand,
}

impl StaticFields {
    pub fn save(&self) -> Vec<SavedField> {
        let extents = self.all.iter().map(|(field, demand)| (field.extent(), *demand));
        extents.map(|((goal, cells), demand)| SavedField { goal, cells, demand }).collect()
    }

    pub fn load(saved: Vec<SavedField>, nav: &mut NavGrid) -> Self {
        let load = |SavedField { goal, cells, demand }| {
            let mut field = StaticField::default();
            field.restart(nav, goal);
            field.grow(nav, cells);
            (Arc::new(field), demand)
        };
        Self { all: saved.into_iter().take(MAX_FIELDS).map(load).collect() }
    }

    pub fn roll_back(&mut self, nav: &mut NavGrid, dirty: &DirtyRegion) {
        self.all.iter_mut().for_each(|(field, _)| Arc::make_mut(field).roll_back(nav, dirty));
    }

    pub fn find(&self, nav: &NavGrid, goal: Vec2) -> Option<&StaticField> {
        self.all.iter().map(|(field, _)| &**field).find(|field| field.serves(nav, goal))
    }

    /// The field of `goal`, if it has reached `cell` and all its neighbours. If not, it is set growing.
    pub fn request(&mut self, nav: &mut NavGrid, goal: Vec2, cell: Cell, now: u64) -> Option<&StaticField> {
        let known = self.all.iter().position(|(field, _)| field.serves(nav, goal));
        let index = known.or_else(|| self.start(nav, goal, now))?;
        let (field, demand) = &mut self.all[index];
        demand.last_request = now;
        let is_ready = field.distance(cell).is_some()
            && nav.neighbours(cell).all(|(_, next, _)| field.distance(next).is_some());
        if !is_ready {
            demand.last_miss = Some(now);
        }
        is_ready.then_some(&**field)
    }

    fn start(&mut self, nav: &mut NavGrid, goal: Vec2, now: u64) -> Option<usize> {
        let stale = self.all.iter().position(|(_, demand)| demand.last_request + STALE_STEPS < now);
        let index = stale.or((self.all.len() < MAX_FIELDS).then_some(self.all.len()))?;
        self.all.resize_with(self.all.len().max(index + 1), Default::default);
        Arc::make_mut(&mut self.all[index].0).restart(nav, goal);
        Some(index)
    }

    /// Shares one tick's work among the fields that have fallen short.
    pub fn expand(&mut self, nav: &mut NavGrid, now: u64) {
        let is_growing = |(field, demand): &(Arc<StaticField>, Demand)| {
            field.can_grow() && demand.last_miss.is_some_and(|at| now <= at + 1)
        };
        let growing = self.all.iter().filter(|entry| is_growing(entry)).count();
        for (field, _) in self.all.iter_mut().filter(|entry| is_growing(entry)) {
            Arc::make_mut(field).grow(nav, CELLS_PER_TICK / growing);
        }
    }
}
