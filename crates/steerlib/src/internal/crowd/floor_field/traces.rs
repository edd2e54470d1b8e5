//! The dynamic field: traces that people leave, which fade and spread.

use super::{
    cells::{Cell, CellMap},
    ground::Ground,
};
use crate::AgentRng;
use rand::RngExt;

/// The most traces for each person on the floor. Only a decay near zero gets there, and then the oldest go.
const MOST_EACH: usize = 128;

#[derive(Debug, Default)]
pub(super) struct Traces {
    /// The cell of each trace, oldest first.
    units: Vec<Cell>,
    counts: CellMap<u32>,
}

impl Traces {
    #[inline]
    pub fn count(&self, cell: Cell) -> u32 {
        self.counts.get(&cell).copied().unwrap_or(0)
    }

    pub fn leave(&mut self, cell: Cell) {
        self.units.push(cell);
        *self.counts.entry(cell).or_default() += 1;
    }

    /// Removes each trace with the probability `decay`, and moves each that is left to a neighbouring cell with the
    /// probability `diffusion`.
    pub fn age(
        &mut self,
        ground: &mut Ground,
        decay: f32,
        diffusion: f32,
        people: usize,
        rng: &mut AgentRng,
    ) {
        self.units.drain(..self.units.len().saturating_sub(MOST_EACH * people));
        self.counts.clear();
        self.units.retain_mut(|cell| {
            if rng.random::<f32>() < decay {
                return false;
            }
            if rng.random::<f32>() < diffusion {
                let index = (rng.random::<f32>() * ground.lattice.steps(*cell).len() as f32) as usize;
                if ground.exits(*cell) >> index & 1 == 1 {
                    *cell = ground.lattice.shift(*cell, ground.lattice.steps(*cell)[index].by);
                }
            }
            *self.counts.entry(*cell).or_default() += 1;
            true
        });
    }
}
