//! The vector kernel.
//!
//! Each lane is one agent, and every candidate near any of them is broadcast to all lanes in turn. So each agent
//! adds up its neighbours one by one in slot order, as scalar code would, and no sum across lanes exists to
//! differ between processors.

use super::lanes::{LaneAgents, LaneRules};
use crate::{
    Space,
    grid::{Grid, LANES, Sample, Window},
    wide::Vectors,
};
use fearless_simd::{f32x8, mask32x8, prelude::*};
use glam::Vec2;

/// Nearer than this fraction of the separation radius, two agents count as being on one point.
const COINCIDENT: f32 = 1e-4;

#[derive(Clone, Copy)]
pub(super) struct Total<S: Simd> {
    pub sum: Vectors<S>,
    pub count: f32x8<S>,
}

impl<S: Simd> Total<S> {
    #[inline(always)]
    fn add(&mut self, seen: mask32x8<S>, vector: Vectors<S>) {
        self.sum = Vectors::select(seen, self.sum + vector, self.sum);
        self.count = seen.select(self.count + 1.0, self.count);
    }
}

pub(super) struct Totals<S: Simd> {
    /// Its count is about that of those on the very same point, who give no direction.
    pub push: Total<S>,
    pub velocity: Total<S>,
    pub offset: Total<S>,
}

/// Adds up the `sample` of `window` for all agents of the batch.
#[inline(always)]
pub(super) fn accumulate<S: Simd>(
    simd: S,
    grid: &Grid,
    agents: &LaneAgents<S>,
    rules: &LaneRules<S>,
    window: Window,
    sample: Sample,
) -> Totals<S> {
    let space = if window.crosses_edge() { grid.space() } else { Space::OPEN };
    let mut totals = if !rules.is_simple || space != Space::OPEN {
        sweep::<S, false, false>(simd, grid, agents, rules, window, sample, space)
    } else {
        // It is quicker to let each agent see itself, and to take that back afterwards.
        let own = if sample.stride == 1 {
            f32x8::splat(simd, 1.0)
        } else {
            sampled(simd, agents, window.clone(), sample)
        };
        let mut totals = match (rules.same_radius, sample.stride) {
            (true, 1) => sweep::<S, true, true>(simd, grid, agents, rules, window, Sample::ALL, Space::OPEN),
            _ => sweep::<S, true, false>(simd, grid, agents, rules, window, sample, Space::OPEN),
        };
        let Totals { push, velocity, offset } = &mut totals;
        velocity.sum = velocity.sum - agents.velocity * own;
        (push.count, velocity.count, offset.count) =
            (push.count - own, velocity.count - own, offset.count - own);
        totals
    };
    // Each sampled neighbour pushes for all those that it stands for.
    totals.push.sum = totals.push.sum * f32x8::splat(simd, sample.stride as f32);
    totals
}

/// 1 for each agent who is in the `sample` of `window`, and 0 for the others.
#[inline(always)]
fn sampled<S: Simd>(simd: S, agents: &LaneAgents<S>, window: Window, mut sample: Sample) -> f32x8<S> {
    let (first, mut own) = (agents.slot[0] as usize, [0.0; LANES]);
    for run in window {
        let run = sample.take(run);
        let next = run.start + first.saturating_sub(run.start).next_multiple_of(sample.stride);
        (next..run.end.min(first + LANES)).step_by(sample.stride).for_each(|slot| own[slot - first] = 1.0);
    }
    f32x8::from_slice(simd, &own)
}

/// The inner loop. Its `SIMPLE` form pays for no layers or wrap edges, and tests one cone instead of three.
/// `SAME_RADIUS` also tests one radius for alignment and cohesion.
#[inline(always)]
fn sweep<S: Simd, const SIMPLE: bool, const SAME_RADIUS: bool>(
    simd: S,
    grid: &Grid,
    agents: &LaneAgents<S>,
    rules: &LaneRules<S>,
    window: Window,
    mut sample: Sample,
    space: Space,
) -> Totals<S> {
    let LaneRules { separation, alignment, cohesion, .. } = rules;
    let (zero, one) = (f32x8::splat(simd, 0.0), f32x8::splat(simd, 1.0));
    let [mut push, mut velocity, mut offset] = [Total { sum: Vectors { x: zero, y: zero }, count: zero }; 3];
    let touching = separation.radius_squared * (COINCIDENT * COINCIDENT) + 1e-30;
    let fade = one / separation.radius_squared;

    for run in window {
        let (run, sorted) = (sample.take(run), &grid.sorted);
        let (xs, ys) = (&sorted.x[run.clone()], &sorted.y[run.clone()]);
        let (vxs, vys) = (&sorted.vx[run.clone()], &sorted.vy[run.clone()]);
        let layers = &sorted.layers[run.clone()];
        let mut i = 0;
        while i < xs.len() {
            let to_other = (Vectors::splat(simd, Vec2::new(xs[i], ys[i])) - agents.position).shortest(space);
            let (squared, ahead) = (to_other.length_squared(), agents.heading.dot(to_other));
            let ahead = ahead * ahead.abs();

            // It fades to zero at the radius, so that needs no test.
            let mut strength = (one / squared.max(touching) - fade).max(zero);
            let mut aligns = squared.simd_lt(alignment.radius_squared) & alignment.in_cone(squared, ahead);
            let mut attracts = squared.simd_lt(cohesion.radius_squared);
            if SIMPLE {
                attracts = if SAME_RADIUS { aligns } else { attracts & alignment.in_cone(squared, ahead) };
            } else {
                let other = !agents.slot.simd_eq((run.start + i) as u32);
                let crowds = other & separation.on_layers(layers[i]) & separation.in_cone(squared, ahead);
                strength = crowds.select(strength, zero);
                aligns &= other & alignment.on_layers(layers[i]);
                attracts &= other & cohesion.on_layers(layers[i]) & cohesion.in_cone(squared, ahead);
            }

            push.sum = push.sum - to_other * strength;
            push.count += strength;
            velocity.add(aligns, Vectors::splat(simd, Vec2::new(vxs[i], vys[i])));
            offset.add(attracts, to_other);
            i += sample.stride;
        }
    }
    // Someone on the same point adds `1 / touching`, beside which all others are nothing.
    push.count *= touching;
    if SAME_RADIUS {
        offset.count = velocity.count;
    }
    Totals { push, velocity, offset }
}
