//! The parallel update: everyone picks, and then conflicts are settled.

use super::{CellAgent, Floor, FloorContext, choice::Choice, claims::Round};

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
