//! Sparse storage, so that a floor has no edges and costs only where people are.

use crate::random::GOLDEN;
use std::{
    collections::HashMap,
    hash::{BuildHasherDefault, Hasher},
};

/// A column and a row of a lattice.
pub(super) type Cell = glam::IVec2;

/// A value for some cells. Its order must reach no result.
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
