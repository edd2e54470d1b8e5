//! Finds free cells for those who have none.

use super::{
    CellAgent, Floor,
    cell_search::{SEARCH_BUDGET, SEARCH_BUDGET_PER_AGENT},
    cells::Cell,
};
use glam::Vec2;

impl Floor {
    /// Gives each agent without a cell the nearest that is free. Those who found none try again if `retry`.
    pub(super) fn assign_cells(&mut self, agents: &mut [CellAgent], retry: bool) {
        let wants =
            |agent: &CellAgent| agent.state.reserved.is_none() && (retry || !agent.state.found_no_cell);
        let mut unplaced = std::mem::take(&mut self.search.unplaced);
        unplaced.extend((0..agents.len()).filter(|&index| wants(&agents[index])));
        if !unplaced.is_empty() {
            self.mark_taken(agents);
            // Whoever stands on a cell has the first claim to it, and a pile comes together to share one search.
            unplaced.sort_unstable_by_key(|&index| {
                (agents[index].position.to_array().map(f32::to_bits), agents[index].id)
            });
            unplaced.retain(|&index| !self.assign_own_cell(&mut agents[index]));
            self.assign_nearby_cells(agents, &mut unplaced);
        }
        unplaced.clear();
        self.search.unplaced = unplaced;
    }

    fn assign_own_cell(&mut self, agent: &mut CellAgent) -> bool {
        let cell = self.nav.lattice.cell_at(agent.position);
        let spot = self.nav.spot(cell).filter(|&spot| self.nav.is_walkable(agent.position, spot));
        self.try_assign(agent, cell, spot)
    }

    fn assign_nearby_cells(&mut self, agents: &mut [CellAgent], unplaced: &mut [usize]) {
        let subdivisions = usize::from(self.nav.lattice.layout.subdivisions);
        let (mut budget, mut origin) =
            (SEARCH_BUDGET + SEARCH_BUDGET_PER_AGENT * subdivisions * subdivisions * unplaced.len(), None);
        // Each try starts with someone else, so that hopeless searches cannot use up every tick's budget.
        unplaced.rotate_left(self.time_steps as usize % unplaced.len().max(1));
        for &index in &*unplaced {
            let agent = &mut agents[index];
            agent.state.found_no_cell = true;
            if budget > 0
                && origin.is_none_or(|origin: Vec2| origin.distance(agent.position) > self.nav.radius())
            {
                origin = Some(agent.position);
                self.search.restart(&self.nav, agent.position);
            }
            while budget > 0
                && let Some((cell, spot)) = self.search.next(&mut self.nav, agent.position)
            {
                budget -= 1;
                if self.try_assign(agent, cell, spot) {
                    break;
                }
            }
        }
    }

    fn try_assign(&mut self, agent: &mut CellAgent, cell: Cell, spot: Option<Vec2>) -> bool {
        let Some(spot) = spot.filter(|_| self.taken.count(cell) == 0) else { return false };
        self.taken.add(&self.nav.lattice, cell);
        agent.move_to(&self.nav, cell, spot, [None; 2]);
        true
    }
}
