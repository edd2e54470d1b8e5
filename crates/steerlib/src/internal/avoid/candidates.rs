//! Keeps the search for neighbours cheap beside a giant and in a pile.

use super::{proxy::AgentProxy, solution::MAX_NEIGHBOURS};
use crate::grid::{Grid, Reach};
use std::ops::Range;

/// A body is a giant from this many times the typical radius, if there are at most [`MAX_GIANTS`] such.
const GIANT: f32 = 4.0;
const MAX_GIANTS: usize = 16;

/// A cell is a pile once it holds this many times as many as could stand in it.
const PILE: f32 = 2.5;

/// With up to this many in piles, looking at them all is cheap enough.
const MAX_EXACT: usize = 400;

/// Who the searches of one step look at.
#[derive(Debug, Default)]
pub(super) struct Candidates {
    /// The largest radius of any but the giants.
    pub largest_radius: f32,
    /// Their slots. Each search looks at them all, so they need not widen it.
    pub giants: Vec<u32>,
    /// For each slot, the first from it on that is looked at. It is empty if all are.
    next: Vec<u32>,
}

impl Candidates {
    pub fn update(&mut self, grid: &Grid, proxies: &[AgentProxy], step: usize) {
        let radii = || proxies.iter().map(|proxy| proxy.radius);
        let (all, smallest) = radii().fold((Reach::default(), f32::MAX), |(mut all, smallest), radius| {
            all.add(radius);
            (all, smallest.min(radius))
        });
        let limit = GIANT * all.typical().unwrap_or(0.0);
        self.giants.clear();
        self.largest_radius = all.largest();
        if self.largest_radius > limit && radii().filter(|&radius| radius > limit).count() <= MAX_GIANTS {
            self.giants
                .extend((0..).zip(radii()).filter(|&(_, radius)| radius > limit).map(|(slot, _)| slot));
            self.largest_radius = radii().filter(|&radius| radius <= limit).fold(0.0, f32::max);
        }
        self.thin_out_piles(grid, smallest, step);
    }

    /// Keeps as many of each pile as could stand in its cell, and others in each step.
    fn thin_out_piles(&mut self, grid: &Grid, radius: f32, step: usize) {
        // In the closest packing a disc takes 2√3 times the square of its radius.
        let room = ((grid.cell_size() / radius + 2.0).element_product() / 3.46).max(MAX_NEIGHBOURS as f32);
        self.next.clear();
        let piles = || grid.cells_with_more_than((PILE * room) as u32);
        if piles().map(|pile| pile.len()).sum::<usize>() <= MAX_EXACT {
            return;
        }
        self.next.extend(0..grid.members().len() as u32);
        for pile in piles() {
            let stride = (pile.len() as f32 / room) as usize;
            for slot in pile.clone() {
                let kept = (slot + step % stride).next_multiple_of(stride) - step % stride;
                self.next[slot] = kept.min(pile.end) as u32;
            }
        }
    }

    /// Those of the `slots` that are looked at.
    #[inline(always)]
    pub fn among(&self, mut slots: Range<usize>) -> impl Iterator<Item = usize> {
        std::iter::from_fn(move || {
            while let Some(&next) = self.next.get(slots.start).filter(|&&next| next as usize != slots.start) {
                slots.start = next as usize;
            }
            slots.next()
        })
    }
}
