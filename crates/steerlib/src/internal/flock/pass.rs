//! Cuts the slots into batches for the kernel, and decides which candidates each batch looks at.
//!
//! All that a batch calls is `inline(always)`, so that it is compiled with the instructions that
//! `dispatch!` picked.

use super::{
    FlockForces, FlockParams, kernel,
    lanes::{LaneAgents, LaneRules},
    output::{self, Output},
};
use crate::grid::{Grid, LANES, Sample};
use fearless_simd::{Level, dispatch, prelude::*};
use glam::Vec2;

/// Work may be split between threads at any multiple of this many slots with bit-identical results.
pub const BLOCK: usize = 256;

/// One step's flocking for all members of a grid.
#[derive(Clone, Copy, Debug)]
pub struct FlockPass<'a> {
    grid: &'a Grid,
    rules: &'a [FlockParams],
    rules_of: &'a [u32],
    due: &'a [bool],
    cap: usize,
    level: Level,
}

impl<'a> FlockPass<'a> {
    /// Member `i` of the sorted `grid` follows `rules[rules_of[i]]`, or the first rules if `rules_of` is empty.
    /// Where more than `cap` members are near it, it takes an even sample of that many.
    pub fn new(grid: &'a Grid, rules: &'a [FlockParams], rules_of: &'a [u32], cap: usize) -> Self {
        Self { grid, rules, rules_of, due: &[], cap, level: Level::new() }
    }

    /// Needs results only for the members whose entry in `due` is true. Eight that stand side by side are done at
    /// once, so this saves work where whole areas are left out.
    pub fn only(self, due: &'a [bool]) -> Self {
        Self { due, ..self }
    }

    /// Keeps to the instructions that every processor of this family has, such as SSE2. The result is the
    /// same: this is for proving that, and for measuring what wider vectors gain.
    pub fn on_baseline_instructions(self) -> Self {
        Self { level: Level::baseline(), ..self }
    }

    /// Fills `forces` for the [slots](Grid::slot) from `first` on, which should be a multiple of [`BLOCK`].
    ///
    /// # Panics
    ///
    /// If the slots run past the grid's last, or a member has no rules.
    pub fn run(&self, first: usize, forces: &mut [FlockForces]) {
        self.fill(first, forces);
    }

    /// Like [`run`](Self::run), but it gives only each slot's [weighted](FlockForces::weighted) sum, which is quicker.
    pub fn run_weighted(&self, first: usize, sums: &mut [Vec2]) {
        self.fill(first, sums);
    }

    fn fill<T: Output>(&self, first: usize, outputs: &mut [T]) {
        for (block, outputs) in outputs.chunks_mut(BLOCK).enumerate() {
            dispatch!(self.level, simd => run(simd, self, first + block * BLOCK, outputs));
        }
    }
}

/// Computes the outputs of the slots from `start` on.
#[inline(always)]
fn run<S: Simd, T: Output>(simd: S, pass: &FlockPass, start: usize, outputs: &mut [T]) {
    let (grid, end) = (pass.grid, start + outputs.len());
    let (mut loaded, mut rules) = ([0; LANES], LaneRules::load(simd, grid, [&pass.rules[0]; LANES]));
    let (mut first, mut row_end) = (start, start);
    while first < end {
        // A batch is up to eight agents that stand side by side in a row. Spare lanes are ignored.
        if first >= row_end {
            row_end = end.min(grid.row_end(first));
        }
        let mut last = row_end.min(first + LANES) - 1;
        let indices = &grid.indices[first..=last];
        let is_due = pass.due.is_empty() || indices.iter().any(|&index| pass.due[index as usize]);
        if is_due && !pass.rules_of.is_empty() {
            let wanted: [u32; LANES] =
                std::array::from_fn(|lane| pass.rules_of[indices[lane.min(last - first)] as usize]);
            if wanted != loaded {
                (loaded, rules) =
                    (wanted, LaneRules::load(simd, grid, wanted.map(|at| &pass.rules[at as usize])));
            }
        }
        if is_due && rules.reach > 0.0 {
            last = steer(simd, pass, &rules, first, last, &mut outputs[first - start..]);
        } else {
            outputs[first - start..=last - start].fill(T::default());
        }
        first = last + 1;
    }
}

/// Computes the outputs of the slots from `first` to at most `last`, and returns the last that it did.
#[inline(always)]
fn steer<S: Simd, T: Output>(
    simd: S,
    pass: &FlockPass,
    rules: &LaneRules<S>,
    first: usize,
    mut last: usize,
    outputs: &mut [T],
) -> usize {
    let grid = pass.grid;
    let mut window = grid.around_slots(first, last, rules.reach);
    let mut population = window.population();
    if population > pass.cap {
        // A loner should not have its few neighbours thinned out because of a pile further along the row.
        let near = |slot: &usize| (grid.sorted.x[*slot] - grid.sorted.x[first]).abs() <= rules.reach;
        last = (first..=last).take_while(near).last().unwrap_or(first);
        window = grid.around_slots(first, last, rules.reach);
        population = window.population();
    }
    let agents = LaneAgents::load(simd, grid, first);
    let sample = Sample::of(population, pass.cap, grid.position(first));
    let mut totals = kernel::accumulate(simd, grid, &agents, rules, window, sample);
    if sample.stride > 1 {
        // Separation needs the few who are nearest, and its smaller window may hold few enough.
        let close = grid.around_slots(first, last, rules.separation.radius.reduce_max());
        let finer = Sample::of(close.population(), pass.cap, grid.position(first));
        if 2 * finer.stride <= sample.stride {
            totals.push = kernel::accumulate(simd, grid, &agents, rules, close, finer).push;
        }
    }
    output::finish(simd, grid, &agents, rules, &totals, &mut outputs[..=last - first]);
    last
}
