//! Cuts the slots into batches for the kernel, and decides which candidates each batch looks at.
//!
//! Everything is `inline(always)`, here and in the kernel, so that it is compiled with the instructions that
//! `dispatch!` picked.

use super::{
    Pass, Rules, Urges, kernel,
    lanes::{LaneRules, Viewers},
};
use crate::grid::{LANES, Sample};
use fearless_simd::prelude::*;

/// Computes the urges of the slots from `start` on.
#[inline(always)]
pub(super) fn run<S: Simd>(simd: S, pass: &Pass, start: usize, urges: &mut [Urges]) {
    let (grid, end) = (pass.grid, start + urges.len());
    let (mut loaded, mut rules) = ([u32::MAX; LANES], LaneRules::load(simd, grid, [&Rules::NONE; LANES]));
    let mut first = start;
    while first < end {
        // A batch is up to eight agents that stand side by side in a row. Spare lanes are ignored.
        let mut last = end.min(first + LANES).min(grid.row_end(first)) - 1;
        let wanted: [u32; LANES] =
            std::array::from_fn(|lane| pass.rules_of[grid.indices[last.min(first + lane)] as usize]);
        if wanted != loaded {
            (loaded, rules) =
                (wanted, LaneRules::load(simd, grid, wanted.map(|at| &pass.rules[at as usize])));
        }
        if rules.reach > 0.0 {
            last = steer(simd, pass, &rules, first, last, &mut urges[first - start..]);
        } else {
            urges[first - start..=last - start].fill(Urges::default());
        }
        first = last + 1;
    }
}

/// Computes the urges of the slots from `first` to at most `last`, and returns the last that it did.
#[inline(always)]
fn steer<S: Simd>(
    simd: S,
    pass: &Pass,
    rules: &LaneRules<S>,
    first: usize,
    mut last: usize,
    urges: &mut [Urges],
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
    let viewers = Viewers::load(simd, grid, first);
    let sample = Sample::of(population, pass.cap, grid.position(first));
    let mut totals = kernel::add_up(simd, grid, &viewers, rules, window, sample);
    if sample.stride > 1 {
        // Separation needs the few who are nearest, and its smaller window may hold few enough.
        let close = grid.around_slots(first, last, rules.separation.radius.reduce_max());
        let finer = Sample::of(close.population(), pass.cap, grid.position(first));
        if 2 * finer.stride <= sample.stride {
            totals.push = kernel::add_up(simd, grid, &viewers, rules, close, finer).push;
        }
    }
    kernel::finish(simd, grid, &viewers, rules, &totals, &mut urges[..=last - first]);
    last
}
