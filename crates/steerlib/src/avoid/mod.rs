//! Keeps bodies from walking into each other.
//!
//! Each step, enter the walkers in a [`Crowd`], let each [decide](Crowd::decide), move them, and then
//! [resolve](Contacts::resolve) what overlap is left. A decision is optimal reciprocal collision avoidance (ORCA),
//! with three rules for the deadlocks that ORCA leaves: keep right, queue at a bottleneck, and make way for a
//! stronger claim.
//!
//! Everything goes by [slot](Grid::slot), so that neighbours lie together in memory. Walkers decide in batches, one
//! in each lane of a vector, and no lane has any effect on another.

mod batch;
mod dodge;
mod figure;
mod half_plane;
mod manner;
mod meeting;
mod nearby;
mod overlap;
mod queue;
mod room;
mod solve;
mod walker;
mod walled;

pub use dodge::Decision;
pub use half_plane::{HalfPlane, escape};
pub use manner::Manner;
pub use overlap::{Contacts, Place};
pub use solve::{MAX_PLANES, solve};
pub use walker::Walker;

use crate::{
    grid::{Grid, LANES},
    walls::Walls,
};
use batch::Batch;
use fearless_simd::{Level, dispatch};
use figure::Figure;

/// Those members of a [`Grid`] who avoid others. The rest are avoided, and never give way.
#[derive(Debug, Default)]
pub struct Crowd {
    /// In the order of entering.
    walkers: Vec<Walker>,
    /// Where each slot's walker is among them. For other members that is past the end.
    entries: Vec<u32>,
    figures: Vec<Figure>,
    largest_radius: f32,
    /// How many steps have begun.
    step: u64,
    /// The instructions to use, if not the best that the processor has.
    level: Option<Level>,
}

impl Crowd {
    /// Keeps to the instructions that every processor of this family has, to prove that the result is the same.
    pub fn on_baseline_instructions(self) -> Self {
        Self { level: Some(Level::baseline()), ..self }
    }

    /// Begins a step among the members of `grid`, of whom none is a walker yet.
    pub fn begin(&mut self, grid: &Grid) {
        let members = grid.members();
        self.walkers.clear();
        self.entries.clear();
        self.entries.resize(members.len(), u32::MAX);
        self.figures.clear();
        self.figures.extend(grid.indices.iter().map(|&index| Figure::of(&members[index as usize])));
        self.largest_radius = members.iter().fold(0.0, |largest, member| member.radius.max(largest));
        self.step += 1;
    }

    /// Makes the member in `slot` a walker for this step.
    #[inline]
    pub fn enter(&mut self, slot: usize, walker: Walker) {
        self.figures[slot].show(&walker);
        self.entries[slot] = self.walkers.len() as u32;
        self.walkers.push(walker);
    }

    /// The member in `slot`, if it is a walker.
    #[inline]
    pub fn walker(&self, slot: usize) -> Option<&Walker> {
        self.walkers.get(*self.entries.get(slot)? as usize)
    }

    /// Makes the `decisions` of the slots from `first` on. Those who are not walkers get `None`.
    ///
    /// The slots may be split between calls in any way without changing a bit.
    pub fn decide(&self, grid: &Grid, walls: &Walls, first: usize, decisions: &mut [Option<Decision>]) {
        let level = self.level.unwrap_or_else(Level::new);
        for (slot, decision) in (first..).zip(&mut *decisions) {
            if self.walker(slot).is_none() {
                *decision = None;
            }
        }
        let mut walkers =
            (first..first + decisions.len()).filter_map(|slot| Some((slot, self.walker(slot)?)));
        while let Some(mut last) = walkers.next() {
            // Spare lanes repeat the last walker.
            let mut entries = [last; LANES];
            for entry in &mut entries[1..] {
                last = walkers.next().unwrap_or(last);
                *entry = last;
            }
            dispatch!(level, simd => Batch::new(simd, self, grid, entries).decide(walls, first, decisions));
        }
    }
}
