//! Sparse storage, so that a floor has no edges and costs only where people are.

use super::lattice::{Lattice, Step};
use crate::random::GOLDEN;
use std::{
    collections::HashMap,
    hash::{BuildHasherDefault, Hasher},
};

/// A column and a row of a lattice.
pub(super) type Cell = glam::IVec2;

/// A value for some cells. It is only ever looked up, so its order reaches no result.
pub(super) type CellMap<T> = HashMap<Cell, T, BuildHasherDefault<CellHasher>>;

/// Hashes the two numbers of a [`Cell`] with one multiplication.
#[derive(Default)]
pub(super) struct CellHasher(u64);

impl Hasher for CellHasher {
    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.0 = self.0.rotate_left(8) ^ u64::from(byte));
    }

    #[inline]
    fn write_i32(&mut self, number: i32) {
        self.0 = self.0 << 32 | u64::from(number as u32);
    }

    #[inline]
    fn finish(&self) -> u64 {
        let product = u128::from(self.0) * u128::from(GOLDEN);
        product as u64 ^ (product >> 64) as u64
    }
}

/// How many people cover each cell. Without subdivisions, each covers one.
#[derive(Debug, Default)]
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
