//! The vector kernel.
//!
//! Each lane is one agent, and every candidate near any of them is broadcast to all lanes in turn. So each agent
//! adds up its neighbours one by one in slot order, as scalar code would, and no sum across lanes exists to
//! differ between processors. One who is out of range adds exactly nothing, so a processor may use as many lanes as
//! it has, and look only at the candidates near those.

use super::lanes::{LaneAgents, LanePerception, LaneRules};
use crate::{
    Space,
    grid::{Grid, Sample, Window},
    wide::WideVec2,
};
use fearless_simd::prelude::*;
use glam::Vec2;

/// Nearer than this fraction of the separation radius, two agents count as being on one point.
const COINCIDENT: f32 = 1e-4;

/// Room for the candidates that wait for separation.
const NEAR: usize = 128;

#[derive(Clone, Copy)]
pub(super) struct Total<S: Simd> {
    pub sum: WideVec2<S::f32s>,
    pub count: S::f32s,
}

impl<S: Simd> Total<S> {
    #[inline(always)]
    fn add(&mut self, seen: S::mask32s, vector: WideVec2<S::f32s>) {
        self.sum = WideVec2::select(seen, self.sum + vector, self.sum);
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
    is_simple: bool,
    (window, sample): (Window, Sample),
) -> Totals<S> {
    let space = if window.crosses_edge() { grid.space() } else { Space::OPEN };
    let mut totals = if !is_simple || space != Space::OPEN {
        sweep::<S, false, false>(simd, grid, agents, rules, window, sample, space)
    } else {
        // It is quicker to let each agent see itself, and to take that back afterwards.
        let own = if sample.stride == 1 {
            S::f32s::splat(simd, 1.0)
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
    totals.push.sum = totals.push.sum * S::f32s::splat(simd, sample.stride as f32);
    totals
}

/// 1 for each agent who is in the `sample` of `window`, and 0 for the others.
#[inline(always)]
fn sampled<S: Simd>(simd: S, agents: &LaneAgents<S>, window: Window, mut sample: Sample) -> S::f32s {
    let (first, mut own) = (agents.slot[0] as usize, S::f32s::splat(simd, 0.0));
    for run in window {
        let run = sample.take(run);
        let next = run.start + first.saturating_sub(run.start).next_multiple_of(sample.stride);
        (next..run.end.min(first + S::f32s::LEN))
            .step_by(sample.stride)
            .for_each(|slot| own[slot - first] = 1.0);
    }
    own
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
    let zero = S::f32s::splat(simd, 0.0);
    let [mut push, mut velocity, mut offset] = [Total { sum: WideVec2 { x: zero, y: zero }, count: zero }; 3];
    // Few are near enough to push anyone. Those are written down for later, because a branch could not be predicted.
    let (mut near, mut count) = ([0; NEAR], 0);

    for run in window {
        let (run, sorted) = (sample.take(run), &grid.sorted);
        for first in (run.start..run.end).step_by(sample.stride * NEAR / 2) {
            let part = first..run.end.min(first + sample.stride * NEAR / 2);
            let (xs, ys) = (&sorted.x[part.clone()], &sorted.y[part.clone()]);
            let (vxs, vys, layers) =
                (&sorted.vx[part.clone()], &sorted.vy[part.clone()], &sorted.layers[part]);
            let mut i = 0;
            while i < xs.len() {
                let pair = Pairs::new(simd, agents, Vec2::new(xs[i], ys[i]), space);
                let in_cone = alignment.in_cone(pair.squared, pair.ahead);
                let mut aligns = pair.squared.simd_lt(alignment.radius_squared) & in_cone;
                let mut attracts = pair.squared.simd_lt(cohesion.radius_squared);
                if SIMPLE {
                    attracts = if SAME_RADIUS { aligns } else { attracts & in_cone };
                } else {
                    let other = !agents.slot.simd_eq((first + i) as u32);
                    aligns &= other & alignment.on_layers(layers[i]);
                    attracts &=
                        other & cohesion.on_layers(layers[i]) & cohesion.in_cone(pair.squared, pair.ahead);
                }
                velocity.add(aligns, WideVec2::splat(simd, Vec2::new(vxs[i], vys[i])));
                offset.add(attracts, pair.offset);
                near[count % NEAR] = (first + i) as u32;
                count += usize::from(pair.squared.simd_lt(separation.radius_squared).any_true());
                i += sample.stride;
            }
            if count >= NEAR / 2 {
                separate::<S, SIMPLE>(simd, grid, agents, separation, &near[..count], space, &mut push);
                count = 0;
            }
        }
    }
    separate::<S, SIMPLE>(simd, grid, agents, separation, &near[..count], space, &mut push);
    // Someone on the same point adds `1 / touching`, beside which all others are nothing.
    push.count *= touching(separation);
    if SAME_RADIUS {
        offset.count = velocity.count;
    }
    Totals { push, velocity, offset }
}

/// Adds the pushes of those in `slots`.
#[inline(always)]
fn separate<S: Simd, const SIMPLE: bool>(
    simd: S,
    grid: &Grid,
    agents: &LaneAgents<S>,
    rule: &LanePerception<S>,
    slots: &[u32],
    space: Space,
    push: &mut Total<S>,
) {
    let (zero, one) = (S::f32s::splat(simd, 0.0), S::f32s::splat(simd, 1.0));
    let (touching, fade) = (touching(rule), one / rule.radius_squared);
    for &slot in slots {
        let pair = Pairs::new(simd, agents, grid.position(slot as usize), space);
        // It fades to zero at the radius, so that needs no test.
        let mut strength = (one / pair.squared.max(touching) - fade).max(zero);
        if !SIMPLE {
            let other = !agents.slot.simd_eq(slot) & rule.on_layers(grid.sorted.layers[slot as usize]);
            strength = (other & rule.in_cone(pair.squared, pair.ahead)).select(strength, zero);
        }
        push.sum = push.sum - pair.offset * strength;
        push.count += strength;
    }
}

/// The square of the distance within which two agents are on one point.
#[inline(always)]
fn touching<S: Simd>(separation: &LanePerception<S>) -> S::f32s {
    separation.radius_squared * (COINCIDENT * COINCIDENT) + 1e-30
}

/// Where one candidate is for each agent.
struct Pairs<S: Simd> {
    offset: WideVec2<S::f32s>,
    squared: S::f32s,
    /// The signed square of how far ahead it lies.
    ahead: S::f32s,
}

impl<S: Simd> Pairs<S> {
    #[inline(always)]
    fn new(simd: S, agents: &LaneAgents<S>, position: Vec2, space: Space) -> Self {
        let offset = (WideVec2::splat(simd, position) - agents.position).shortest(space);
        let ahead = agents.heading.dot(offset);
        Self { offset, squared: offset.length_squared(), ahead: ahead * ahead.abs() }
    }
}
