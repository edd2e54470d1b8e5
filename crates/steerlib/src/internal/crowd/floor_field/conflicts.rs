//! The parallel update: everyone picks, and then conflicts are settled.

use super::{
    CellAgent, Floor, FloorContext,
    cells::{Cell, Occupancy},
    choice::Choice,
};
use crate::AgentRng;
use glam::Vec2;
use rand::RngExt;

impl Floor {
    /// Lets each pending agent choose, and sets the winners off.
    pub(super) fn parallel_update(
        &mut self,
        round: &mut Round,
        agents: &mut [CellAgent],
        ctx: &FloorContext,
    ) {
        let Round { pending, claims, claimed, jammed } = round;
        claimed.clear();
        jammed.clear();
        pending.sort_unstable_by_key(|mover| (agents[mover.agent].id, mover.cell.to_array()));
        for mover in pending.drain(..) {
            let agent = &mut agents[mover.agent];
            let mut rng = self.stream(ctx, agent.id);
            match self.choose(agent, mover.cell, ctx, &mut rng) {
                Choice::Stay => {}
                Choice::Finish(goal) => {
                    agent.move_to(&self.nav, mover.cell, self.nav.walls.free(goal, agent.radius), [None; 2]);
                    agent.glide(&self.nav, mover.time);
                    agent.state.reserved.iter_mut().for_each(|reserved| reserved.is_waiting = true);
                }
                Choice::Step(claim) => {
                    claimed.add(&self.nav.lattice, claim.cell);
                    claims.push((mover, claim));
                }
            }
        }

        let lattice = &self.nav.lattice;
        claims.sort_unstable_by_key(|(mover, claim)| (claim.rank.to_bits(), mover.cell.to_array()));
        for (mover, claim) in claims.drain(..) {
            let step = &lattice.steps(mover.cell)[claim.step];
            if jammed.count(claim.cell) > 0 || !self.taken.allows(lattice, mover.cell, step) {
                continue;
            }
            if claimed.count(claim.cell) > 1 && claim.friction_draw < self.params.friction {
                jammed.add(lattice, claim.cell);
                continue;
            }
            let crossed = step.crossed().map(|by| lattice.shift(mover.cell, by));
            crossed.into_iter().chain([claim.cell]).for_each(|cell| self.taken.add(lattice, cell));
            self.traces.leave(mover.cell);
            let agent = &mut agents[mover.agent];
            agent.state.trace = Some(mover.cell);
            agent.move_to(&self.nav, claim.cell, claim.spot, [Some(mover.cell), crossed]);
            agent.glide(&self.nav, mover.time);
        }
    }
}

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

#[derive(Debug, Default)]
pub(super) struct Round {
    pub pending: Vec<PendingMove>,
    pub claims: Vec<(PendingMove, Claim)>,
    pub claimed: Occupancy,
    /// The cells that friction keeps empty.
    pub jammed: Occupancy,
}
