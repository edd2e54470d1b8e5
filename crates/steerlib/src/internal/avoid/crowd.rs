use super::{OrcaAgent, candidates::Candidates, proxy::AgentProxy};
use crate::grid::Grid;
use fearless_simd::Level;

/// Those members of a [`Grid`] who avoid others. The rest are avoided, and never give way.
#[derive(Debug, Default)]
pub struct Crowd {
    /// In the order in which they were added.
    pub(super) agents: Vec<OrcaAgent>,
    /// Where each slot's agent is among them. For other members that is past the end.
    pub(super) entries: Vec<u32>,
    pub(super) proxies: Vec<AgentProxy>,
    pub(super) candidates: Candidates,
    /// The seconds that its steps have lasted.
    clock: f64,
    /// Whether any agent was in the last step too. If not the clock starts again, so that a level always plays alike.
    is_continuing: bool,
    /// The instructions to use, if not the best that the processor has.
    pub(super) level: Option<Level>,
}

impl Crowd {
    /// Keeps to the instructions that every processor of this family has, to prove that the result is the same.
    pub fn on_baseline_instructions(self) -> Self {
        Self { level: Some(Level::baseline()), ..self }
    }

    /// Begins a step of `dt` seconds among the members of `grid`, with no agents yet.
    pub fn begin(&mut self, grid: &Grid, dt: f32) {
        let members = grid.members();
        self.agents.clear();
        self.entries.clear();
        self.entries.resize(members.len(), u32::MAX);
        self.proxies.clear();
        self.proxies.extend(grid.indices.iter().map(|&index| AgentProxy::of(&members[index as usize])));
        self.candidates.update(grid, &self.proxies, (self.now() / f64::from(dt)).round() as usize);
        (self.clock, self.is_continuing) = (self.now() + f64::from(dt), false);
    }

    /// Makes the member in `slot` avoid others in this step.
    #[inline]
    pub fn add_agent(&mut self, slot: usize, agent: OrcaAgent) {
        self.proxies[slot].add_agent_state(&agent);
        self.is_continuing |= agent.state.countdown > 0;
        self.entries[slot] = self.agents.len() as u32;
        self.agents.push(agent);
    }

    /// The clock, which is all that it keeps from one step to the next.
    pub fn now(&self) -> f64 {
        if self.is_continuing { self.clock } else { 0.0 }
    }

    /// Sets the clock.
    pub fn resume_at(&mut self, now: f64) {
        (self.clock, self.is_continuing) = (now, true);
    }

    /// The member in `slot`, if it avoids others.
    #[inline]
    pub fn agent(&self, slot: usize) -> Option<&OrcaAgent> {
        self.agents.get(*self.entries.get(slot)? as usize)
    }
}
