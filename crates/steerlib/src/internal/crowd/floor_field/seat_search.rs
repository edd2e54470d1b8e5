//! Looks for the nearest cells that a body can walk to.

use super::{
    cells::{Cell, CellMap},
    ground::Ground,
};
use glam::Vec2;
use std::{cmp::Reverse, collections::BinaryHeap};

/// How many cells may be looked at in one tick: this many, and some for each walker without one.
pub(super) const LOOKS: usize = 4096;
pub(super) const LOOKS_EACH: usize = 16;

/// A search outwards from one point, over the cells in sight of it.
#[derive(Debug, Default)]
pub(super) struct Seating {
    pub unseated: Vec<usize>,
    pub origin: Vec2,
    pub seen: CellMap<()>,
    /// The bits of each cell's squared distance, and the cell.
    pub queue: BinaryHeap<Reverse<(u32, [i32; 2])>>,
}

impl Seating {
    pub(super) fn restart(&mut self, ground: &Ground, origin: Vec2) {
        self.origin = origin;
        self.queue.clear();
        // Clearing takes as long as the map is large, which one big search must not cost all later ones.
        self.seen.clear();
        self.seen.shrink_to(LOOKS);
        self.offer_around(ground, ground.lattice.cell_at(origin));
    }

    pub(super) fn offer_around(&mut self, ground: &Ground, middle: Cell) {
        let lattice = &ground.lattice;
        for cell in (0..9).map(|at| lattice.shift(middle, Cell::new(at % 3 - 1, at / 3 - 1))) {
            if self.seen.insert(cell, ()).is_none() {
                let distance = lattice.space.offset(self.origin, lattice.centre(cell)).length_squared();
                self.queue.push(Reverse((distance.to_bits(), cell.to_array())));
            }
        }
    }

    /// The nearest cell not yet given, with its spot if a body at `position` can walk there.
    pub(super) fn next(&mut self, ground: &mut Ground, position: Vec2) -> Option<(Cell, Option<Vec2>)> {
        let cell = Cell::from(self.queue.pop()?.0.1);
        if ground.is_in_sight(position, ground.lattice.centre(cell)) {
            self.offer_around(ground, cell);
        }
        Some((cell, ground.spot(cell).filter(|&spot| ground.is_walkable(position, spot))))
    }
}
