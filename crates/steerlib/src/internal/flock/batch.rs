//! Cuts the slots into batches, and decides which candidates each looks at.
//!
//! That decides the result where a crowd is sampled, so it goes by [`LANES`] and not by the processor.

use super::FlockParams;
use crate::grid::{Grid, LANES, Sample, Window};
use std::ops::Range;

/// What a pass works from.
#[derive(Clone, Copy, Debug)]
pub(super) struct Inputs<'a> {
    pub grid: &'a Grid,
    pub rules: &'a [FlockParams],
    pub rules_of: &'a [u32],
    pub due: &'a [bool],
    pub cap: usize,
}

/// Agents that stand side by side in a row.
pub(super) struct Batch<'a> {
    pub slots: Range<usize>,
    /// The largest radius of any. It is 0 if none needs a result.
    pub reach: f32,
    /// Whether all their rules [are](FlockParams::is_simple).
    pub is_simple: bool,
    pub candidates: (Window<'a>, Sample),
    /// Those for separation, if they are others.
    pub close: Option<(Window<'a>, Sample)>,
    population: usize,
}

impl<'a> Inputs<'a> {
    /// The place among the rules of those for `slot`.
    #[inline(always)]
    pub fn entry(&self, slot: usize) -> u32 {
        if self.rules_of.is_empty() { 0 } else { self.rules_of[self.grid.indices[slot] as usize] }
    }

    /// The batch that starts `slots`, which are in one row.
    #[inline(always)]
    pub fn batch(&self, slots: Range<usize>) -> Batch<'a> {
        let (grid, first, mut end) = (self.grid, slots.start, slots.end.min(slots.start + LANES));
        let (mut reach, mut separation, mut is_simple) = (0.0_f32, 0.0_f32, true);
        for slot in first..if self.rules_of.is_empty() { first + 1 } else { end } {
            let rules = &self.rules[self.entry(slot) as usize];
            (reach, separation) = (reach.max(rules.reach()), separation.max(rules.separation.radius));
            is_simple &= rules.is_simple(grid.shared_layers);
        }
        if !self.due.is_empty() && !grid.indices[first..end].iter().any(|&index| self.due[index as usize]) {
            reach = 0.0;
        }
        let mut window = grid.around_slots(first, end - 1, reach);
        let mut population = if reach > 0.0 { window.population() } else { 0 };
        if population > self.cap {
            // A loner should not have its few neighbours thinned out because of a pile further along the row.
            let near = |slot: &usize| (grid.sorted.x[*slot] - grid.sorted.x[first]).abs() <= reach;
            end = (first..end).take_while(near).last().unwrap_or(first) + 1;
            window = grid.around_slots(first, end - 1, reach);
            population = window.population();
        }
        let sample = Sample::of(population, self.cap, grid.position(first));
        // Separation needs the few who are nearest, and its smaller window may hold few enough.
        let close =
            (sample.stride > 1).then(|| grid.around_slots(first, end - 1, separation)).and_then(|close| {
                let finer = Sample::of(close.population(), self.cap, grid.position(first));
                (2 * finer.stride <= sample.stride).then_some((close, finer))
            });
        Batch { slots: first..end, reach, is_simple, candidates: (window, sample), close, population }
    }
}

impl<'a> Batch<'a> {
    /// Whether any window round its agents gives the same result.
    #[inline(always)]
    fn sees_everyone(&self) -> bool {
        self.reach > 0.0 && self.candidates.1.stride == 1 && !self.candidates.0.crosses_edge()
    }

    /// The candidates for some of its slots.
    #[inline(always)]
    pub fn candidates_for(&self, grid: &'a Grid, slots: &Range<usize>) -> (Window<'a>, Sample) {
        if *slots != self.slots && self.sees_everyone() {
            (grid.around_slots(slots.start, slots.end - 1, self.reach), Sample::ALL)
        } else {
            self.candidates.clone()
        }
    }

    /// Takes in the `next` in its row, if that saves work and changes no result.
    #[inline(always)]
    pub fn join(&mut self, grid: &'a Grid, next: &Self) -> bool {
        if !(self.sees_everyone() && next.sees_everyone() && self.is_simple == next.is_simple) {
            return false;
        }
        let window = grid.around_slots(self.slots.start, next.slots.end - 1, self.reach.max(next.reach));
        let pays = !window.crosses_edge() && window.population() <= self.population + next.population;
        if pays {
            (self.slots.end, self.candidates.0) = (next.slots.end, window);
        }
        pays
    }
}
