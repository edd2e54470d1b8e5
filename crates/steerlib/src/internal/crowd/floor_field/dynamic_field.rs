//! The dynamic field: traces that people leave, which fade and spread.

use super::{
    cells::{Cell, CellMap},
    nav_grid::NavGrid,
};
use crate::AgentRng;
use rand::RngExt;

/// The most traces for each person on the floor. Only a decay near zero gets there, and then the oldest go.
const MAX_TRACES_PER_AGENT: usize = 128;

#[derive(Clone, Debug, Default)]
pub(super) struct DynamicField {
    /// The cell of each trace, oldest first.
    pub units: Vec<Cell>,
    counts: CellMap<u32>,
}

impl DynamicField {
    #[inline]
    pub fn count(&self, cell: Cell) -> u32 {
        self.counts.get(&cell).copied().unwrap_or(0)
    }

    pub fn leave(&mut self, cell: Cell) {
        self.units.push(cell);
        *self.counts.entry(cell).or_default() += 1;
    }

    /// Removes each trace with probability `decay`, or else moves it one cell with probability `diffusion`.
    pub fn age(&mut self, nav: &mut NavGrid, decay: f32, diffusion: f32, people: usize, rng: &mut AgentRng) {
        self.units.drain(..self.units.len().saturating_sub(MAX_TRACES_PER_AGENT * people));
        self.counts.clear();
        self.units.retain_mut(|cell| {
            if rng.random::<f32>() < decay {
                return false;
            }
            if rng.random::<f32>() < diffusion {
                let index = (rng.random::<f32>() * nav.lattice.steps(*cell).len() as f32) as usize;
                if nav.exits(*cell) >> index & 1 == 1 {
                    *cell = nav.lattice.shift(*cell, nav.lattice.steps(*cell)[index].by);
                }
            }
            *self.counts.entry(*cell).or_default() += 1;
            true
        });
    }
}
