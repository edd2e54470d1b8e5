use super::{Walker, figure::Figure};
use crate::grid::Grid;
use fearless_simd::Level;

/// Those members of a [`Grid`] who avoid others. The rest are avoided, and never give way.
#[derive(Debug, Default)]
pub struct Crowd {
    /// In the order of entering.
    pub(super) walkers: Vec<Walker>,
    /// Where each slot's walker is among them. For other members that is past the end.
    pub(super) entries: Vec<u32>,
    pub(super) figures: Vec<Figure>,
    pub(super) largest_radius: f32,
    /// How many steps have begun.
    pub(super) step: u64,
    /// The instructions to use, if not the best that the processor has.
    pub(super) level: Option<Level>,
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
}
