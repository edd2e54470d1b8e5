use super::Manner;
use crate::wide;
use glam::Vec2;

/// What a walker has decided in one step.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Decision {
    /// Its new velocity, within its limits. `None` if nobody is in its way.
    pub velocity: Option<Vec2>,
    /// What to give it as [`Walker::manner`](super::Walker::manner) in the next step.
    pub manner: Manner,
    pub(super) neighbours: [u32; NEIGHBOURS],
    /// One bit for each of them that it may come into contact with in this step.
    pub(super) close: u16,
}

impl Decision {
    /// The slots of those that it may come into contact with.
    pub(super) fn contacts(&self) -> impl Iterator<Item = usize> {
        wide::ones(self.close.into()).map(|order| self.neighbours[order] as usize)
    }
}

/// How many neighbours a walker heeds. Six of its own size can touch it.
pub(super) const NEIGHBOURS: usize = 10;

/// Two are in contact while nearer than this many times their summed radii, since a push may close the gap.
pub(super) const NEAR: f32 = 1.25;
