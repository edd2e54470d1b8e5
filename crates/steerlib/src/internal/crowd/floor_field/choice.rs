//! How one person picks a cell.

use super::{CellAgent, Floor, FloorContext, cells::Cell, claims::Claim, lattice::MAX_STEPS};
use crate::AgentRng;
use glam::Vec2;
use rand::RngExt;

pub(super) enum Choice {
    Stay,
    /// Its goal is on its own cell, and it goes to stand on that.
    Finish(Vec2),
    Step(Claim),
}

/// A free neighbouring cell.
#[derive(Clone, Copy, Default)]
pub(super) struct Candidate {
    step: usize,
    pub cell: Cell,
    pub spot: Vec2,
    preference: f32,
    pub exponent: f32,
}

impl Floor {
    /// Picks the next cell for `agent`, who stands on `cell`.
    pub(super) fn choose(
        &mut self,
        agent: &mut CellAgent,
        cell: Cell,
        ctx: &FloorContext,
        rng: &mut AgentRng,
    ) -> Choice {
        let (Some(forward), Some(here)) = (agent.preferred_velocity.try_normalize(), self.nav.spot(cell))
        else {
            return Choice::Stay;
        };
        let nearby = agent.goal.filter(|&goal| self.is_close_and_visible(here, goal));
        if let Some(choice) = nearby.and_then(|goal| self.finish(cell, here, goal, ctx)) {
            return choice;
        }
        let mut candidates = [Candidate::default(); MAX_STEPS];
        let count = self.find_candidates(agent, cell, forward, &mut candidates);
        let count = self.drop_obstructed(here, ctx, &mut candidates[..count]);
        let candidates = &mut candidates[..count];
        self.add_static_field(agent, (cell, here), forward, nearby, candidates);

        let couplings = &agent.couplings;
        let dynamic_term = |cell: Cell| {
            // Its own last trace would only draw it back.
            let count = self.traces.count(cell).saturating_sub(u32::from(agent.state.trace == Some(cell)));
            couplings.dynamic_coupling * count as f32
        };
        let mut stay = Candidate { preference: couplings.preferences[1][1], ..Candidate::default() };
        if couplings.dynamic_coupling != 0.0 {
            stay.exponent = dynamic_term(cell);
            candidates.iter_mut().for_each(|candidate| candidate.exponent += dynamic_term(candidate.cell));
        }
        draw(candidates, stay, rng).map_or(
            Choice::Stay,
            |(Candidate { step, cell, spot, .. }, probability)| {
                Choice::Step(Claim::new(step, cell, spot, probability, rng))
            },
        )
    }

    fn is_close_and_visible(&self, here: Vec2, goal: Vec2) -> bool {
        let lattice = &self.nav.lattice;
        lattice.space.offset(here, goal).length() < 3.0 * lattice.layout.width
            && self.nav.walls.is_clear(here, here + lattice.space.offset(here, goal), 0.5 * self.nav.radius())
    }

    /// Ends the walk, if no neighbouring cell is clearly nearer to the goal.
    fn finish(&mut self, cell: Cell, here: Vec2, goal: Vec2, ctx: &FloorContext) -> Option<Choice> {
        let (space, width) = (self.nav.lattice.space, self.nav.lattice.layout.width);
        let gap = |spot: Vec2| space.offset(spot, goal).length();
        if !self.nav.is_nearest(cell, here, goal) {
            return None;
        }
        let lattice = &self.nav.lattice;
        let has_space = gap(here) < width
            && lattice.steps(cell).iter().all(|step| {
                let next = lattice.shift(cell, step.by);
                gap(lattice.centre(next)) > 0.9 * width
                    || self.taken.count(next) <= u32::from(step.ends_on_own_cells)
            });
        let mut last = [Candidate { spot: goal, ..Candidate::default() }];
        let is_free = has_space && self.drop_obstructed(here, ctx, &mut last) == 1;
        Some(if is_free { Choice::Finish(goal) } else { Choice::Stay })
    }

    fn find_candidates(
        &mut self,
        agent: &CellAgent,
        cell: Cell,
        forward: Vec2,
        candidates: &mut [Candidate],
    ) -> usize {
        let (exits, mut count) = (self.nav.exits(cell), 0);
        for index in (0..self.nav.lattice.steps(cell).len()).filter(|index| exits >> index & 1 == 1) {
            let (lattice, step) = (&self.nav.lattice, &self.nav.lattice.steps(cell)[index]);
            let (next, preference) =
                (lattice.shift(cell, step.by), agent.couplings.preference(forward, step.direction));
            if preference > 0.0
                && self.taken.allows(lattice, cell, step)
                && let Some(spot) = self.nav.spot(next)
            {
                candidates[count] = Candidate { step: index, cell: next, spot, preference, exponent: 0.0 };
                count += 1;
            }
        }
        count
    }

    /// Moves to the front the candidates that no outsider is in the way of, and returns how many those are.
    fn drop_obstructed(&self, here: Vec2, ctx: &FloorContext, candidates: &mut [Candidate]) -> usize {
        let (lattice, radius, mut blocked) = (&self.nav.lattice, self.nav.radius(), 0_u16);
        (ctx.outsiders)(here, lattice.max_step + radius, &mut |offset, size| {
            // Whoever is overlapped already may still step away.
            let least = (radius + size).min(offset.length()) * 0.99;
            for (index, candidate) in candidates.iter().enumerate() {
                let segment = lattice.space.offset(here, candidate.spot);
                let gap = crate::math::nearest_on_segment(offset, Vec2::ZERO, segment).distance(offset);
                blocked |= u16::from(gap < least) << index;
            }
        });
        (0..candidates.len()).filter(|index| blocked >> index & 1 == 0).fold(0, |count, index| {
            candidates[count] = candidates[index];
            count + 1
        })
    }
}

/// Draws a candidate, with the probability that it had, or `None` for staying.
fn draw(candidates: &[Candidate], stay: Candidate, rng: &mut AgentRng) -> Option<(Candidate, f32)> {
    let all = || candidates.iter().chain((stay.preference > 0.0).then_some(&stay));
    let top = all().fold(f32::NEG_INFINITY, |top, candidate| top.max(candidate.exponent));
    let (mut weights, mut total) = ([0.0; MAX_STEPS + 1], 0.0);
    for (weight, candidate) in weights.iter_mut().zip(all()) {
        *weight = candidate.preference * libm::expf(candidate.exponent - top);
        total += *weight;
    }
    let mut left = total * rng.random::<f32>();
    candidates.iter().zip(weights).find_map(|(candidate, weight)| {
        left -= weight;
        (left < 0.0).then_some((*candidate, weight / total))
    })
}
