use super::{
    cells::{Cell, CellMap},
    nav_grid::NavGrid,
};
use glam::Vec2;
use std::{cmp::Reverse, collections::BinaryHeap};

/// How many cells may be looked at in one tick: this many, and some for each agent without one.
pub(super) const SEARCH_BUDGET: usize = 4096;
pub(super) const SEARCH_BUDGET_PER_AGENT: usize = 16;

/// A search outwards from one point, over the cells in sight of it.
#[derive(Clone, Debug, Default)]
pub(super) struct CellSearch {
    pub unplaced: Vec<usize>,
    pub origin: Vec2,
    pub seen: CellMap<()>,
    /// The bits of each cell's squared distance, and the cell.
    pub queue: BinaryHeap<Reverse<(u32, [i32; 2])>>,
}

impl CellSearch {
    pub(super) fn restart(&mut self, nav: &NavGrid, origin: Vec2) {
        self.origin = origin;
        self.queue.clear();
        // Clearing takes as long as the map is large, which one big search must not cost all later ones.
        self.seen.clear();
        self.seen.shrink_to(SEARCH_BUDGET);
        self.offer_around(nav, nav.lattice.cell_at(origin));
    }

    pub(super) fn offer_around(&mut self, nav: &NavGrid, middle: Cell) {
        let lattice = &nav.lattice;
        for cell in (0..9).map(|at| lattice.shift(middle, Cell::new(at % 3 - 1, at / 3 - 1))) {
            if self.seen.insert(cell, ()).is_none() {
                let distance = lattice.space.offset(self.origin, lattice.centre(cell)).length_squared();
                self.queue.push(Reverse((distance.to_bits(), cell.to_array())));
            }
        }
    }

    /// The nearest cell not yet given, with its spot if a body at `position` can walk there.
    pub(super) fn next(&mut self, nav: &mut NavGrid, position: Vec2) -> Option<(Cell, Option<Vec2>)> {
        let cell = Cell::from(self.queue.pop()?.0.1);
        if nav.is_in_sight(position, nav.lattice.centre(cell)) {
            self.offer_around(nav, cell);
        }
        Some((cell, nav.spot(cell).filter(|&spot| nav.is_walkable(position, spot))))
    }
}
