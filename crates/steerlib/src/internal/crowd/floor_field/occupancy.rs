use super::{
    cells::{Cell, CellMap},
    lattice::{Lattice, Step},
};

/// How many people cover each cell. Without subdivisions, each covers one.
#[derive(Clone, Debug, Default)]
pub(super) struct Occupancy(CellMap<u32>);

impl Occupancy {
    pub fn clear(&mut self) {
        self.0.clear();
    }

    #[inline]
    pub fn add(&mut self, lattice: &Lattice, cell: Cell) {
        lattice.covered_cells(cell).for_each(|cell| *self.0.entry(cell).or_default() += 1);
    }

    #[inline]
    pub fn count(&self, cell: Cell) -> u32 {
        self.0.get(&cell).copied().unwrap_or(0)
    }

    /// Whether the others leave room for someone who stands on `from` to take `step`. It may brush past one of
    /// them, but neither squeeze between two nor cross a cell that is taken.
    #[inline]
    pub fn allows(&self, lattice: &Lattice, from: Cell, step: &Step) -> bool {
        let count = |by: Cell| self.count(lattice.shift(from, by));
        count(step.by) <= u32::from(step.ends_on_own_cells)
            && step.flanks.iter().filter(|&&by| count(by) > 0).count() < step.flanks.len().clamp(1, 2)
    }
}
