//! Which goals have a static field, and how the fields share each tick's work.

use super::{cells::Cell, dirty_region::DirtyRegion, nav_grid::NavGrid, static_field::StaticField};
use glam::Vec2;

const MAX_FIELDS: usize = 16;

/// How many cells all fields together gain in a tick.
const CELLS_PER_TICK: usize = 1024;

/// A field may make way for another once nobody has asked for it for this many time steps.
const STALE_STEPS: u64 = 8;

/// The fields of the goals that people have lately steered to.
#[derive(Debug, Default)]
pub(super) struct StaticFields {
    all: Vec<StaticField>,
}

impl StaticFields {
    pub fn roll_back(&mut self, nav: &mut NavGrid, dirty: &DirtyRegion) {
        self.all.iter_mut().for_each(|field| field.roll_back(nav, dirty));
    }

    pub fn find(&self, nav: &NavGrid, goal: Vec2) -> Option<&StaticField> {
        self.all.iter().find(|field| field.serves(nav, goal))
    }

    /// The field of `goal`, if it has reached `cell` and all its neighbours. If not, it is set growing.
    pub fn request(&mut self, nav: &mut NavGrid, goal: Vec2, cell: Cell, now: u64) -> Option<&StaticField> {
        let known = self.all.iter().position(|field| field.serves(nav, goal));
        let index = known.or_else(|| self.start(nav, goal, now))?;
        let field = &mut self.all[index];
        field.last_request = now;
        let is_ready = field.distance(cell).is_some()
            && nav.neighbours(cell).all(|(_, next, _)| field.distance(next).is_some());
        if !is_ready {
            field.last_miss = Some(now);
        }
        is_ready.then_some(field)
    }

    fn start(&mut self, nav: &mut NavGrid, goal: Vec2, now: u64) -> Option<usize> {
        let stale = self.all.iter().position(|field| field.last_request + STALE_STEPS < now);
        let index = stale.or((self.all.len() < MAX_FIELDS).then_some(self.all.len()))?;
        self.all.resize_with(self.all.len().max(index + 1), StaticField::default);
        self.all[index].restart(nav, goal);
        Some(index)
    }

    /// Shares one tick's work among the fields that have fallen short.
    pub fn expand(&mut self, nav: &mut NavGrid, now: u64) {
        let growing = self.all.iter().filter(|field| field.is_growing(now)).count();
        for field in self.all.iter_mut().filter(|field| field.is_growing(now)) {
            for _ in 0..(CELLS_PER_TICK / growing).min(field.capacity_left()) {
                field.expand(nav);
            }
        }
    }
}
