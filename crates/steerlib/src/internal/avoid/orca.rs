//! Solves ORCA for a batch of agents.

use super::{
    AvoidanceState, Crowd, MAX_PLANES, OrcaAgent,
    batch::Batch,
    half_plane::HalfPlanes,
    neighbour::{Neighbour, Surroundings},
    pairs::AgentPairs,
    solution::{MAX_NEIGHBOURS, Solution},
    solve::LinearProgram,
};
use crate::{
    grid::{Grid, LANES},
    walls::Walls,
    wide::{self, Vectors},
};
use fearless_simd::{Level, dispatch, mask32x8, prelude::*, u32x8};
use glam::Vec2;

impl Crowd {
    /// Fills the `solutions` of the slots from `first` on. Members that avoid nobody get `None`.
    ///
    /// The slots may be split between calls in any way with bit-identical results.
    pub fn solve_orca(&self, grid: &Grid, walls: &Walls, first: usize, solutions: &mut [Option<Solution>]) {
        let level = self.level.unwrap_or_else(Level::new);
        // A pedestrian needs its neighbours only for the traffic rules.
        let skips = |agent: &OrcaAgent| agent.is_pedestrian && agent.state.countdown > 1;
        for (slot, solution) in (first..).zip(&mut *solutions) {
            match self.agent(slot) {
                None => *solution = None,
                Some(agent) if skips(agent) => {
                    *solution = Some(Solution { state: agent.state.a_step_later(), ..Solution::default() });
                }
                Some(_) => {}
            }
        }
        let slots = first..first + solutions.len();
        let mut agents =
            slots.filter_map(|slot| Some((slot, self.agent(slot).filter(|agent| !skips(agent))?)));
        while let Some(mut last) = agents.next() {
            // Spare lanes repeat the last agent.
            let mut entries = [last; LANES];
            for entry in &mut entries[1..] {
                last = agents.next().unwrap_or(last);
                *entry = last;
            }
            dispatch!(level, simd => Batch::new(simd, self, grid, entries).solve_orca(walls, first, solutions));
        }
    }
}

impl<S: Simd> Batch<'_, S> {
    /// Puts each agent's solution in `solutions`, which start at the slot `first`.
    #[inline(always)]
    pub fn solve_orca(&self, walls: &Walls, first: usize, solutions: &mut [Option<Solution>]) {
        let (simd, nearest) = (self.simd, self.nearest());
        let mut pairs = [AgentPairs::empty(self); MAX_NEIGHBOURS];
        let mut count = 0;
        while count < MAX_NEIGHBOURS && nearest[count].simd_ne(self.slot).any_true() {
            pairs[count] = AgentPairs::new(self, nearest[count]);
            count += 1;
        }
        let pairs = &mut pairs[..count];

        let mut planes = [HalfPlanes::open(simd); MAX_PLANES];
        for (plane, pair) in planes.iter_mut().zip(&*pairs) {
            *plane = pair.plane(self);
        }
        let mut hard_constraints = 0;
        if !walls.is_empty() {
            let (lanes, soft) = (
                self.need_walls(pairs, &planes),
                std::mem::replace(&mut planes, [HalfPlanes::open(simd); MAX_PLANES]),
            );
            hard_constraints = self.add_wall_constraints(walls, lanes, pairs, &mut planes);
            for (plane, (soft, pair)) in planes[hard_constraints..].iter_mut().zip(soft.iter().zip(&*pairs)) {
                *plane = soft.only(pair.is_valid);
            }
        }
        // In each lane, one bit for each pair.
        let mut close = u32x8::splat(simd, 0);
        for (order, pair) in pairs.iter().enumerate() {
            close = (pair.is_valid & pair.is_close).select(close | 1 << order, close);
        }

        let (mut target, mut is_corrected) = (Vectors::splat(simd, Vec2::ZERO), 0);
        let mut uses_orca = 0;
        for (lane, agent) in self.agents.iter().enumerate().take(self.len()) {
            let state = if agent.state.countdown > 1 {
                agent.state.a_step_later()
            } else {
                self.next_state(lane, pairs, &nearest, walls)
            };
            let velocity = state.target(agent.preferred_velocity);
            target.set_lane(lane, velocity);
            is_corrected |= u64::from(velocity != agent.preferred_velocity) << lane;
            uses_orca |= u64::from(!agent.is_pedestrian) << lane;
            solutions[self.slots[lane] - first] = Some(Solution {
                velocity: None,
                state,
                neighbours: std::array::from_fn(|order| nearest[order][lane]),
                close: if agent.is_pedestrian { 0 } else { close[lane] as u16 },
            });
        }

        let planes = &planes[..hard_constraints + count];
        let free_velocity = Vectors::from_fn(simd, |lane| self.agents[lane].free_velocity);
        let mut is_corrected = mask32x8::from_bitmask(simd, is_corrected);
        for plane in &planes[hard_constraints..] {
            is_corrected |=
                plane.violation(target).simd_gt(0.0) | plane.violation(free_velocity).simd_gt(0.0);
        }
        is_corrected &= mask32x8::from_bitmask(simd, uses_orca);
        let safe =
            LinearProgram { planes, max_speed: self.max_speed }.solve(hard_constraints, target, is_corrected);
        for lane in wide::lanes(is_corrected) {
            solutions[self.slots[lane] - first].iter_mut().for_each(|it| it.velocity = Some(safe.lane(lane)));
        }
    }

    /// Applies the traffic rules to the agent in `lane`.
    #[inline(always)]
    fn next_state(
        &self,
        lane: usize,
        pairs: &[AgentPairs<S>],
        slots: &[u32x8<S>],
        walls: &Walls,
    ) -> AvoidanceState {
        let (agent, own) = (self.agents[lane], &self.crowd.proxies[self.slots[lane]]);
        let mut neighbours =
            [Neighbour { body: own, agent: None, offset: Vec2::X, gap: 0.0, radii: 0.0 }; MAX_NEIGHBOURS];
        let mut count = 0;
        for (pair, slot) in pairs.iter().zip(slots) {
            neighbours[count] = pair.neighbour(self, lane, slot[lane] as usize);
            count += (pair.is_valid.to_bitmask() >> lane & 1) as usize;
        }
        let period = agent.update_period();
        let surroundings = Surroundings {
            agent,
            id: own.id,
            direction: own.direction,
            neighbours: &neighbours[..count],
            walls: walls.for_layers(own.layers),
            dt: period as f32 * agent.body.dt,
            now: self.crowd.now(),
        };
        // The first wait goes by the id, which spreads a crowd's updates over the steps.
        let countdown = if agent.state.countdown == 0 { 1 + own.id as u32 % period } else { period };
        AvoidanceState { countdown: countdown as u8, ..surroundings.next_state() }
    }
}
