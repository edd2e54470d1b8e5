use super::{cells::Cell, occupancy::Occupancy};
use crate::AgentRng;
use glam::Vec2;
use rand::RngExt;

/// An agent that may choose, with the time that it has left to start its step in.
#[derive(Clone, Copy, Debug)]
pub(super) struct PendingMove {
    pub agent: usize,
    pub cell: Cell,
    pub time: f32,
}

/// A bid for a cell.
#[derive(Clone, Copy, Debug)]
pub(super) struct Claim {
    pub step: usize,
    pub cell: Cell,
    pub spot: Vec2,
    /// The lowest wins. It is drawn so that each rival wins in proportion to its probability of picking the cell.
    pub rank: f32,
    /// Compared with the friction, if it wins against others.
    pub friction_draw: f32,
}

impl Claim {
    pub fn new(step: usize, cell: Cell, spot: Vec2, probability: f32, rng: &mut AgentRng) -> Self {
        let rank = -libm::logf(1.0 - rng.random::<f32>()) / probability;
        Self { step, cell, spot, rank, friction_draw: rng.random() }
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Round {
    pub pending: Vec<PendingMove>,
    pub claims: Vec<(PendingMove, Claim)>,
    pub claimed: Occupancy,
    /// The cells that friction keeps empty.
    pub jammed: Occupancy,
}
