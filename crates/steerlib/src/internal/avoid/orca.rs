//! Solves ORCA for a batch of agents.

use super::{
    AvoidanceState, Crowd, MAX_PLANES,
    batch::Batch,
    half_plane::HalfPlanes,
    pairs::AgentPairs,
    queue,
    solution::{MAX_NEIGHBOURS, Solution},
    solve::LinearProgram,
};
use crate::{
    grid::{Grid, LANES},
    walls::Walls,
    wide::{self, Bound, Vectors},
};
use fearless_simd::{Level, dispatch, f32x8, mask32x8, prelude::*, u32x8};

/// How far an agent that is brought to a stop turns to its right, in radians.
const KEEP_RIGHT_ANGLE: f32 = 0.8;

/// How much farther it turns while bodies that do not avoid it block it, so that it works its way round them.
const DETOUR_ANGLE: f32 = 1.1;

impl Crowd {
    /// Fills the `solutions` of the slots from `first` on. Members that avoid nobody get `None`.
    ///
    /// The slots may be split between calls in any way with bit-identical results.
    pub fn solve_orca(&self, grid: &Grid, walls: &Walls, first: usize, solutions: &mut [Option<Solution>]) {
        let level = self.level.unwrap_or_else(Level::new);
        for (slot, solution) in (first..).zip(&mut *solutions) {
            if self.agent(slot).is_none() {
                *solution = None;
            }
        }
        let mut agents = (first..first + solutions.len()).filter_map(|slot| Some((slot, self.agent(slot)?)));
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
        let by_walls =
            if walls.is_empty() { [0; LANES] } else { self.add_wall_constraints(walls, pairs, &mut planes) };
        let hard_constraints = by_walls.into_iter().fold(0, usize::max);
        // In each lane, one bit for each pair.
        let [mut state_bits, mut close] = [u32x8::splat(simd, 0); 2];
        for (order, pair) in pairs.iter().enumerate() {
            planes[hard_constraints + order] = pair.plane(self);
            state_bits = (pair.is_valid & pair.affects_state).select(state_bits | 1 << order, state_bits);
            close = (pair.is_valid & pair.is_close).select(close | 1 << order, close);
        }

        let mut states = [AvoidanceState::default(); LANES];
        for (lane, state) in states.iter_mut().enumerate().take(self.len()) {
            let others = wide::ones(state_bits[lane].into()).filter_map(|order| {
                Some((pairs[order].neighbour(lane), self.crowd.agent(nearest[order][lane] as usize)?))
            });
            let (agent, id) = (self.agents[lane], self.crowd.proxies[self.slots[lane]].id);
            let is_in_bottleneck = by_walls[lane] > 0 && queue::is_bottleneck(walls, &agent.body);
            *state = AvoidanceState::next(agent, id, self.crowd.step, is_in_bottleneck, others);
        }

        let program =
            LinearProgram { planes: &planes[..hard_constraints + count], max_speed: self.max_speed };
        let target = Vectors::from_fn(simd, |lane| states[lane].target);
        let (chosen, is_blocked) = self.choose(&program, pairs, target);
        let lost =
            loss(self.preferred_velocity, Vectors::select(is_blocked, chosen, self.preferred_velocity));
        let speed_loss =
            self.speed_loss + (lost - self.speed_loss) * (self.dt / (self.dt + self.horizon * 0.5));
        let (velocity, is_blocked) = (self.approach(chosen), is_blocked.to_bitmask());
        for lane in 0..self.len() {
            states[lane].speed_loss = speed_loss[lane];
            solutions[self.slots[lane] - first] = Some(Solution {
                velocity: (is_blocked >> lane & 1 == 1).then_some(velocity.lane(lane)),
                state: states[lane],
                neighbours: std::array::from_fn(|order| nearest[order][lane]),
                close: close[lane] as u16,
            });
        }
    }

    /// The safe velocity that best serves `target`, in the lanes that need one, and which those are.
    #[inline(always)]
    fn choose(
        &self,
        program: &LinearProgram<S>,
        pairs: &[AgentPairs<S>],
        target: Vectors<S>,
    ) -> (Vectors<S>, mask32x8<S>) {
        let hard_constraints = program.planes.len() - pairs.len();
        let free_velocity = Vectors::from_fn(self.simd, |lane| self.agents[lane].free_velocity);
        let is_yielding =
            target.x.simd_ne(self.preferred_velocity.x) | target.y.simd_ne(self.preferred_velocity.y);
        let mut is_blocked = is_yielding;
        let [mut meets_peer, mut meets_immovable] = [mask32x8::splat(self.simd, false); 2];
        for (pair, plane) in pairs.iter().zip(&program.planes[hard_constraints..]) {
            let blocks = plane.violation(target).simd_gt(0.0);
            is_blocked |= blocks | plane.violation(free_velocity).simd_gt(0.0);
            meets_peer |= blocks & pair.is_peer;
            meets_immovable |= blocks & !pair.is_mutual;
        }
        let (straight, is_feasible) = program.solve(hard_constraints, target, is_blocked);
        let turns = is_feasible & (meets_peer | meets_immovable) & !is_yielding;
        if !turns.any_true() {
            return (straight, is_blocked);
        }
        let aim = self.preferred_velocity.turned(-self.keep_right_angle(straight, meets_immovable));
        (program.reoptimise(straight, aim, turns), is_blocked)
    }

    /// How far to the right an agent aims, when aiming straight would leave it with the velocity `straight`.
    ///
    /// In a symmetric encounter, the nearest safe velocity is only ever a slower one. If all keep right, they pass.
    #[inline(always)]
    fn keep_right_angle(&self, straight: Vectors<S>, meets_immovable: mask32x8<S>) -> f32x8<S> {
        let lost = loss(self.preferred_velocity, straight);
        // One who is slipping past on the left is left to it, unless that leads nowhere.
        let leftward = self.preferred_velocity.perp_dot(straight) / self.preferred_velocity.length_squared();
        let undecided = (leftward * -4.0 / lost + 1.0).at_least(0.0).at_most(1.0);
        let blockage = meets_immovable.select(self.speed_loss, f32x8::splat(self.simd, 0.0));
        // Going round whoever stands on the goal would never end.
        let goal_fade = (self.distance_left / (self.radius * 4.0) - 1.0).at_least(0.0).at_most(1.0);
        goal_fade * lost.sqrt() * (undecided.at_least(blockage) * KEEP_RIGHT_ANGLE + blockage * DETOUR_ANGLE)
    }
}

/// The fraction of `preferred_velocity` that is missing from `velocity`, from 0 to 1.
#[inline(always)]
fn loss<S: Simd>(preferred_velocity: Vectors<S>, velocity: Vectors<S>) -> f32x8<S> {
    let kept = velocity.dot(preferred_velocity) / preferred_velocity.length_squared();
    -kept.at_most(1.0).at_least(0.0) + 1.0
}
