//! Walls as hard constraints: they limit an agent's velocity, and hide those behind them.

use super::{
    HalfPlane, MAX_PLANES, batch::Batch, half_plane::HalfPlanes, pairs::AgentPairs, solution::MAX_NEIGHBOURS,
};
use crate::{
    steer,
    top_k::TopK,
    walls::Walls,
    wide::{self, Bound, Vectors},
};
use fearless_simd::{f32x8, mask32x8, prelude::*, u32x8};

impl<S: Simd> Batch<'_, S> {
    /// The lanes in which walls can make a difference: those with a contact, a velocity that one of the `planes` of
    /// their `pairs` forbids, or traffic rules that are due.
    #[inline(always)]
    pub fn need_walls(&self, pairs: &[AgentPairs<S>], planes: &[HalfPlanes<S>]) -> mask32x8<S> {
        let (simd, agents) = (self.simd, &self.agents);
        let target =
            Vectors::from_fn(simd, |lane| agents[lane].state.target(agents[lane].preferred_velocity));
        let free_velocity = Vectors::from_fn(simd, |lane| agents[lane].free_velocity);
        let mut lanes = u32x8::from_fn(simd, |lane| agents[lane].state.countdown.into()).simd_le(1);
        for (pair, plane) in pairs.iter().zip(planes) {
            let is_forbidden =
                plane.violation(target).simd_gt(0.0) | plane.violation(free_velocity).simd_gt(0.0);
            lanes |= is_forbidden | pair.is_valid & pair.is_close;
        }
        lanes
    }

    /// In the given `lanes`, invalidates the `pairs` across walls, and starts `planes` with the velocities from
    /// which each agent can stop short of the nearest walls. Returns the most planes that any has.
    #[inline(always)]
    pub fn add_wall_constraints(
        &self,
        walls: &Walls,
        lanes: mask32x8<S>,
        pairs: &mut [AgentPairs<S>],
        planes: &mut [HalfPlanes<S>],
    ) -> usize {
        let mut farthest = f32x8::splat(self.simd, 0.0);
        for pair in &*pairs {
            farthest = farthest.at_least(pair.offset.length());
        }
        let mut count = 0;
        for lane in wide::lanes(lanes).take_while(|&lane| lane < self.len()) {
            let (body, walls) = (&self.agents[lane].body, walls.for_layers(self.layers[lane]));
            let braking =
                body.radius + 1.25 * body.braking_distance(body.max_speed) + body.max_speed * body.dt;
            let mut nearest = TopK::<_, { MAX_PLANES - MAX_NEIGHBOURS }>::new(HalfPlane::default());
            // One bit for each pair. A wall is convex, so it hides nobody on this side of its nearest point.
            let mut beyond = 0;
            walls.near(body.position, braking.max(farthest[lane]), |edge| {
                let (normal, distance) = edge.away(body.position);
                for (order, pair) in pairs.iter().enumerate() {
                    beyond |= u64::from(normal.dot(pair.offset.lane(lane)) <= -distance) << order;
                }
                if distance <= braking {
                    let closing = steer::stopping_speed(body, (distance - body.radius).max(0.0));
                    if closing < body.max_speed {
                        nearest.offer(distance, HalfPlane::new(normal, -closing.max(0.0)));
                    }
                }
            });
            // Those behind a wall still matter if they could touch round its end within this step.
            let max_travel = 3.0 * body.max_speed * body.dt;
            for order in wide::ones(beyond) {
                let pair = &pairs[order];
                if pair.gap[lane] >= max_travel
                    && !walls.is_clear(body.position, body.position + pair.offset.lane(lane), 0.0)
                {
                    pairs[order].is_valid &= !mask32x8::from_bitmask(self.simd, 1 << lane);
                }
            }
            nearest.sort();
            for (plane, &own) in planes.iter_mut().zip(nearest.items()) {
                plane.set_lane(lane, own);
            }
            count = count.max(nearest.items().len());
        }
        count
    }
}
