//! The vector kernel.
//!
//! Each lane is one agent, and every candidate near any of them is broadcast to all lanes in turn. So each agent
//! adds up its neighbours one by one in slot order, as scalar code would, and no sum across lanes exists to
//! differ between processors.

use super::{
    Urges,
    lanes::{LaneRules, Pair, Viewers},
};
use crate::{
    grid::{Grid, LANES, Sample, Window},
    math,
};
use fearless_simd::{f32x8, mask32x8, prelude::*};
use glam::Vec2;

/// Nearer than this share of the separation radius, two agents count as being on one point.
const TOUCH: f32 = 1e-4;

/// A sum of vectors, and how many went into it.
#[derive(Clone, Copy)]
pub(super) struct Total<S: Simd> {
    sum: Pair<S>,
    count: f32x8<S>,
}

impl<S: Simd> Total<S> {
    #[inline(always)]
    fn add(&mut self, simd: S, seen: mask32x8<S>, [x, y]: Pair<S>) {
        let zero = f32x8::splat(simd, 0.0);
        self.sum[0] += seen.select(x, zero);
        self.sum[1] += seen.select(y, zero);
        self.count += seen.select(f32x8::splat(simd, 1.0), zero);
    }
}

/// What each agent has seen of the others.
pub(super) struct Totals<S: Simd> {
    /// Its count is of those on the very same point, who give no direction.
    pub push: Total<S>,
    velocity: Total<S>,
    offset: Total<S>,
}

/// Adds up the `sample` of `window` for all viewers.
#[inline(always)]
pub(super) fn add_up<S: Simd>(
    simd: S,
    grid: &Grid,
    viewers: &Viewers<S>,
    rules: &LaneRules<S>,
    window: Window,
    sample: Sample,
) -> Totals<S> {
    let seam = grid.space().corners().filter(|_| window.crosses_edge()).map(|(min, max)| max - min);
    if rules.plain && seam.is_none() && sample.stride == 1 {
        // It is quicker to let each agent see itself, and to take that back afterwards.
        let mut totals = sweep::<S, true>(simd, grid, viewers, rules, window, Sample::ALL, None);
        totals.push.count -= 1.0;
        totals.offset.count -= 1.0;
        totals.velocity.count -= 1.0;
        totals.velocity.sum =
            [totals.velocity.sum[0] - viewers.velocity[0], totals.velocity.sum[1] - viewers.velocity[1]];
        totals
    } else {
        let mut totals = sweep::<S, false>(simd, grid, viewers, rules, window, sample, seam);
        // Each sampled neighbour pushes for all those that it stands for.
        totals.push.sum = scaled(totals.push.sum, f32x8::splat(simd, sample.stride as f32));
        totals
    }
}

/// The inner loop. Its `PLAIN` form pays for no layers, seams or strides, and tests one cone instead of three.
#[inline(always)]
fn sweep<S: Simd, const PLAIN: bool>(
    simd: S,
    grid: &Grid,
    viewers: &Viewers<S>,
    rules: &LaneRules<S>,
    window: Window,
    mut sample: Sample,
    world_size: Option<Vec2>,
) -> Totals<S> {
    let LaneRules { separation, alignment, cohesion, .. } = rules;
    let (zero, one) = (f32x8::splat(simd, 0.0), f32x8::splat(simd, 1.0));
    let [mut push, mut velocity, mut offset] = [Total { sum: [zero; 2], count: zero }; 3];
    let touching = separation.radius_squared * (TOUCH * TOUCH) + 1e-30;
    let fade = one / separation.radius_squared;

    for run in window {
        let (run, sorted) = (sample.take(run), &grid.sorted);
        let (xs, ys) = (&sorted.x[run.clone()], &sorted.y[run.clone()]);
        let (vxs, vys) = (&sorted.vx[run.clone()], &sorted.vy[run.clone()]);
        let layers = &sorted.layers[run.clone()];
        let mut i = 0;
        while i < xs.len() {
            let mut dx = f32x8::splat(simd, xs[i]) - viewers.position[0];
            let mut dy = f32x8::splat(simd, ys[i]) - viewers.position[1];
            if let Some(size) = world_size {
                (dx, dy) = (shortest(dx, size.x), shortest(dy, size.y));
            }
            let squared = dx * dx + dy * dy;
            let ahead = viewers.heading[0] * dx + viewers.heading[1] * dy;
            let ahead = ahead * ahead.abs();

            let mut crowds = squared.simd_lt(separation.radius_squared);
            let mut aligns = squared.simd_lt(alignment.radius_squared) & alignment.face(squared, ahead);
            let mut attracts = squared.simd_lt(cohesion.radius_squared);
            if PLAIN {
                attracts &= alignment.face(squared, ahead);
            } else {
                let other = !viewers.slot.simd_eq((run.start + i) as u32);
                crowds &= other & separation.heed(layers[i]) & separation.face(squared, ahead);
                aligns &= other & alignment.heed(layers[i]);
                attracts &= other & cohesion.heed(layers[i]) & cohesion.face(squared, ahead);
            }

            let strength = crowds.select(one / squared.max(touching) - fade, zero);
            push.sum[0] -= dx * strength;
            push.sum[1] -= dy * strength;
            push.count += (crowds & squared.simd_lt(touching)).select(one, zero);
            velocity.add(simd, aligns, [f32x8::splat(simd, vxs[i]), f32x8::splat(simd, vys[i])]);
            offset.add(simd, attracts, [dx, dy]);

            i += if PLAIN { 1 } else { sample.stride };
        }
    }
    Totals { push, velocity, offset }
}

/// Turns the totals into urges, for as many lanes as there are `urges`.
#[inline(always)]
pub(super) fn finish<S: Simd>(
    simd: S,
    grid: &Grid,
    viewers: &Viewers<S>,
    rules: &LaneRules<S>,
    totals: &Totals<S>,
    urges: &mut [Urges],
) {
    let Totals { push, velocity, offset } = totals;
    let (zero, one) = (f32x8::splat(simd, 0.0), f32x8::splat(simd, 1.0));
    let separation = at_most_unit(scaled(push.sum, rules.separation.radius * 0.5), one);

    let share = velocity.count.simd_gt(0.0).select(one / (velocity.count * rules.mismatch), zero);
    let own = scaled(viewers.velocity, velocity.count);
    let alignment = at_most_unit(scaled([velocity.sum[0] - own[0], velocity.sum[1] - own[1]], share), one);

    let share = offset.count.simd_gt(0.0).select(one / (offset.count * rules.cohesion.radius * 2.0), zero);
    let cohesion = scaled(offset.sum, share);

    let stacked = push.count.simd_gt(0.0).to_bitmask();
    for (lane, urges) in urges.iter_mut().enumerate().take(LANES) {
        let of_lane = |[x, y]: &Pair<S>| Vec2::new(x[lane], y[lane]);
        *urges = Urges {
            separation: of_lane(&separation),
            alignment: of_lane(&alignment),
            cohesion: of_lane(&cohesion),
        };
        if stacked >> lane & 1 == 1 {
            // Agents on one point have no way apart, so each takes a direction of its own.
            let id = grid.members()[grid.indices[viewers.slot[lane] as usize] as usize].id;
            urges.separation = math::limit(urges.separation + math::fan(id) * 2.0, 1.0);
        }
    }
}

#[inline(always)]
fn scaled<S: Simd>([x, y]: Pair<S>, factor: f32x8<S>) -> Pair<S> {
    [x * factor, y * factor]
}

#[inline(always)]
fn at_most_unit<S: Simd>([x, y]: Pair<S>, one: f32x8<S>) -> Pair<S> {
    scaled([x, y], one / (x * x + y * y).max(one).sqrt())
}

/// The shortest form of an offset between two points of a world that wraps after `size`.
#[inline(always)]
fn shortest<S: Simd>(offset: f32x8<S>, size: f32) -> f32x8<S> {
    let offset = offset.simd_gt(0.5 * size).select(offset - size, offset);
    offset.simd_lt(-0.5 * size).select(offset + size, offset)
}
