use super::AvoidanceState;
use crate::wide;
use glam::Vec2;

/// The result of ORCA for one agent in one step.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Solution {
    /// The safe velocity that it should change to as fast as it can. `None` if nobody is in its way.
    pub velocity: Option<Vec2>,
    /// What to give it as [`OrcaAgent::state`](super::OrcaAgent::state) in the next step.
    pub state: AvoidanceState,
    pub(super) neighbours: [u32; MAX_NEIGHBOURS],
    /// One bit for each of them that it may come into contact with in this step.
    pub(super) close: u16,
}

impl Solution {
    /// The slots of those that it may come into contact with.
    pub(super) fn contacts(&self) -> impl Iterator<Item = usize> {
        wide::ones(self.close.into()).map(|order| self.neighbours[order] as usize)
    }
}

/// How many neighbours an agent avoids. Six of its own size can touch it.
pub(super) const MAX_NEIGHBOURS: usize = 10;

/// Two are in contact while nearer than this many times their summed radii, since a push may close the gap.
pub(super) const CONTACT_RANGE: f32 = 1.25;
