//! Finds free cells for those who have none.

use super::{
    CellAgent, Floor,
    cells::{Cell, CellMap},
    nav_grid::NavGrid,
};
use glam::Vec2;
use std::{cmp::Reverse, collections::BinaryHeap};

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

/// How many cells may be looked at in one tick: this many, and some for each agent without one.
const SEARCH_BUDGET: usize = 4096;
const SEARCH_BUDGET_PER_AGENT: usize = 16;

/// A search outwards from one point, over the cells in sight of it.
#[derive(Debug, Default)]
pub(super) struct CellSearch {
    pub unplaced: Vec<usize>,
    pub origin: Vec2,
    pub seen: CellMap<()>,
    /// The bits of each cell's squared distance, and the cell.
    pub queue: BinaryHeap<Reverse<(u32, [i32; 2])>>,
}

impl CellSearch {
    pub(super) fn restart(&mut self, nav: &NavGrid, origin: Vec2) {
        self.origin = origin;
        self.queue.clear();
        // Clearing takes as long as the map is large, which one big search must not cost all later ones.
        self.seen.clear();
        self.seen.shrink_to(SEARCH_BUDGET);
        self.offer_around(nav, nav.lattice.cell_at(origin));
    }

    pub(super) fn offer_around(&mut self, nav: &NavGrid, middle: Cell) {
        let lattice = &nav.lattice;
        for cell in (0..9).map(|at| lattice.shift(middle, Cell::new(at % 3 - 1, at / 3 - 1))) {
            if self.seen.insert(cell, ()).is_none() {
                let distance = lattice.space.offset(self.origin, lattice.centre(cell)).length_squared();
                self.queue.push(Reverse((distance.to_bits(), cell.to_array())));
            }
        }
    }

    /// The nearest cell not yet given, with its spot if a body at `position` can walk there.
    pub(super) fn next(&mut self, nav: &mut NavGrid, position: Vec2) -> Option<(Cell, Option<Vec2>)> {
        let cell = Cell::from(self.queue.pop()?.0.1);
        if nav.is_in_sight(position, nav.lattice.centre(cell)) {
            self.offer_around(nav, cell);
        }
        Some((cell, nav.spot(cell).filter(|&spot| nav.is_walkable(position, spot))))
    }
}
