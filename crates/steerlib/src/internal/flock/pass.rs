//! Hands the batches to the kernel, as many agents at a time as the processor's vectors have lanes.
//!
//! All that a batch calls is `inline(always)`, so that it is compiled with the instructions that
//! `dispatch!` picked.

use super::{
    FlockForces, FlockParams,
    batch::{Batch, Inputs},
    kernel,
    lanes::{LaneAgents, LaneRules},
    output::{self, Output},
};
use crate::grid::{Grid, LANES, MAX_LANES};
use fearless_simd::{Level, dispatch, prelude::*};
use glam::Vec2;

/// Work may be split between threads at any multiple of this many slots with bit-identical results.
pub const BLOCK: usize = 256;

/// One step's flocking for all members of a grid.
#[derive(Clone, Copy, Debug)]
pub struct FlockPass<'a> {
    inputs: Inputs<'a>,
    level: Level,
}

impl<'a> FlockPass<'a> {
    /// Member `i` of the sorted `grid` follows `rules[rules_of[i]]`, or the first rules if `rules_of` is empty.
    /// Where more than `cap` members are near it, it takes an even sample of that many.
    pub fn new(grid: &'a Grid, rules: &'a [FlockParams], rules_of: &'a [u32], cap: usize) -> Self {
        Self { inputs: Inputs { grid, rules, rules_of, due: &[], cap }, level: Level::new() }
    }

    /// Needs results only for the members whose entry in `due` is true. Eight that stand side by side are done at
    /// once, so this saves work where whole areas are left out.
    pub fn only(self, due: &'a [bool]) -> Self {
        Self { inputs: Inputs { due, ..self.inputs }, ..self }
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
            dispatch!(self.level, simd => run(simd, &self.inputs, first + block * BLOCK, outputs));
        }
    }
}

/// Computes the outputs of the slots from `start` on.
#[inline(always)]
fn run<S: Simd, T: Output>(simd: S, inputs: &Inputs, start: usize, outputs: &mut [T]) {
    let (grid, end) = (inputs.grid, start + outputs.len());
    let mut rules = ([0; MAX_LANES], LaneRules::load(simd, |_| &inputs.rules[0]));
    let (mut first, mut row_end, mut next) = (start, start, None);
    while first < end {
        if first >= row_end {
            row_end = end.min(grid.row_end(first));
        }
        let mut batch = next.take().unwrap_or_else(|| inputs.batch(first..row_end));
        if S::f32s::LEN >= 2 * LANES && batch.slots.end < row_end {
            next = Some(inputs.batch(batch.slots.end..row_end)).filter(|next| !batch.join(grid, next));
        }
        let outputs = &mut outputs[first - start..batch.slots.end - start];
        if batch.reach > 0.0 {
            steer(simd, inputs, &batch, &mut rules, outputs);
        } else {
            outputs.fill(T::default());
        }
        first = batch.slots.end;
    }
}

/// Computes the outputs of one batch. The `rules` that were last loaded are kept, with the entry in each lane.
#[inline(always)]
fn steer<S: Simd, T: Output>(
    simd: S,
    inputs: &Inputs,
    batch: &Batch,
    (loaded, rules): &mut ([u32; MAX_LANES], LaneRules<S>),
    outputs: &mut [T],
) {
    let (grid, mut first) = (inputs.grid, batch.slots.start);
    for outputs in outputs.chunks_mut(S::f32s::LEN) {
        // Spare lanes are ignored.
        let slots = first..first + outputs.len();
        if !inputs.rules_of.is_empty() {
            let mut wanted = [0; MAX_LANES];
            for (lane, entry) in wanted.iter_mut().enumerate().take(S::f32s::LEN) {
                *entry = inputs.entry((first + lane).min(slots.end - 1));
            }
            if wanted != *loaded {
                (*loaded, *rules) =
                    (wanted, LaneRules::load(simd, |lane| &inputs.rules[wanted[lane] as usize]));
            }
        }
        let (agents, candidates) = (LaneAgents::load(simd, grid, first), batch.candidates_for(grid, &slots));
        let mut totals = kernel::accumulate(simd, grid, &agents, rules, batch.is_simple, candidates);
        if let Some(close) = batch.close.clone() {
            totals.push = kernel::accumulate(simd, grid, &agents, rules, batch.is_simple, close).push;
        }
        output::finish(simd, grid, &agents, rules, &totals, outputs);
        first = slots.end;
    }
}
