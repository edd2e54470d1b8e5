//! Turns what a batch has seen into its results.

use super::{
    FlockForces,
    kernel::Totals,
    lanes::{LaneAgents, LaneRules},
};
use crate::{grid::Grid, math, wide::WideVec2};
use fearless_simd::prelude::*;
use glam::Vec2;

/// What a pass gives for each agent.
pub(super) trait Output: Copy + Default {
    const IS_SUM: bool;

    /// The output from the forces, or from their sum three times over.
    fn new(parts: [Vec2; 3]) -> Self;
}

impl Output for FlockForces {
    const IS_SUM: bool = false;

    #[inline(always)]
    fn new([separation, alignment, cohesion]: [Vec2; 3]) -> Self {
        Self { separation, alignment, cohesion }
    }
}

impl Output for Vec2 {
    const IS_SUM: bool = true;

    #[inline(always)]
    fn new([sum, ..]: [Vec2; 3]) -> Self {
        sum
    }
}

/// Fills `outputs`, of which there are at most as many as lanes.
#[inline(always)]
pub(super) fn finish<S: Simd, T: Output>(
    simd: S,
    grid: &Grid,
    agents: &LaneAgents<S>,
    rules: &LaneRules<S>,
    Totals { push, velocity, offset }: &Totals<S>,
    outputs: &mut [T],
) {
    let (zero, one) = (S::f32s::splat(simd, 0.0), S::f32s::splat(simd, 1.0));
    let mut separation = at_most_unit::<S>(push.sum * (rules.separation.radius * 0.5), one);
    let stacked = push.count.simd_gt(0.5).to_bitmask();
    for lane in (0..if stacked == 0 { 0 } else { outputs.len() }).filter(|lane| stacked >> lane & 1 == 1) {
        // Agents on one point have no way apart, so each takes a direction of its own.
        let id = grid.members()[grid.indices[agents.slot[lane] as usize] as usize].id;
        let away = math::limit(separation.lane(lane) + math::fan(id) * 2.0, 1.0);
        separation.set_lane(lane, away);
    }

    let scale = velocity.count.simd_gt(0.0).select(one / (velocity.count * rules.mismatch), zero);
    let alignment = at_most_unit::<S>((velocity.sum - agents.velocity * velocity.count) * scale, one);

    let scale = offset.count.simd_gt(0.0).select(one / (offset.count * rules.cohesion.radius * 2.0), zero);
    let cohesion = offset.sum * scale;

    let mut parts = [separation, alignment, cohesion];
    if T::IS_SUM {
        let [a, b, c] = rules.weights;
        parts = [separation * a + alignment * b + cohesion * c; 3];
    }
    for (lane, output) in outputs.iter_mut().enumerate().take(S::f32s::LEN) {
        *output = T::new([parts[0].lane(lane), parts[1].lane(lane), parts[2].lane(lane)]);
    }
}

#[inline(always)]
fn at_most_unit<S: Simd>(vector: WideVec2<S::f32s>, one: S::f32s) -> WideVec2<S::f32s> {
    vector * (one / vector.length_squared().max(one).sqrt())
}
