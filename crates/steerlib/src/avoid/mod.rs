//! Keeps bodies from walking into each other.
//!
//! Each step, enter the walkers in a [`Crowd`], let each [decide](Crowd::decide), move them, and then
//! [resolve](Contacts::resolve) what overlap is left. A decision is optimal reciprocal collision avoidance (ORCA),
//! with three rules for the deadlocks that ORCA leaves: keep right, queue at a bottleneck, and make way for a
//! stronger claim.

mod dodge;
mod half_plane;
mod manner;
mod nearby;
mod overlap;
mod queue;
mod solve;
mod walker;

pub use dodge::Decision;
pub use half_plane::{HalfPlane, escape};
pub use manner::Manner;
pub use overlap::{Contacts, Place};
pub use solve::{MAX_PLANES, solve};
pub use walker::Walker;

use crate::grid::Grid;

/// Those members of a [`Grid`] who avoid others. The rest are avoided, and never give way.
#[derive(Debug, Default)]
pub struct Crowd {
    /// By index in the grid.
    walkers: Vec<Option<Walker>>,
    largest_radius: f32,
    /// How many steps have begun.
    step: u64,
}

impl Crowd {
    /// Begins a step among the members of `grid`, of whom none is a walker yet.
    pub fn begin(&mut self, grid: &Grid) {
        self.walkers.clear();
        self.walkers.resize(grid.members().len(), None);
        self.largest_radius = grid.members().iter().fold(0.0, |largest, member| member.radius.max(largest));
        self.step += 1;
    }

    /// Makes the member at `index` a walker for this step.
    pub fn enter(&mut self, index: usize, walker: Walker) {
        self.walkers[index] = Some(walker);
    }

    /// The member at `index`, if it is a walker.
    pub fn walker(&self, index: usize) -> Option<&Walker> {
        self.walkers.get(index)?.as_ref()
    }
}
