//! The vector kernel.
//!
//! Each lane is one agent, and every candidate near any of them is broadcast to all lanes in turn. So each agent
//! adds up its neighbours one by one in slot order, as scalar code would, and no sum across lanes exists to
//! differ between processors.

use super::lanes::{LaneRules, Pair, Viewers};
use crate::grid::{Grid, LANES, Sample, Window};
use fearless_simd::{f32x8, mask32x8, prelude::*};
use glam::Vec2;

/// Nearer than this share of the separation radius, two agents count as being on one point.
const TOUCH: f32 = 1e-4;

/// A sum of vectors, and how many went into it.
#[derive(Clone, Copy)]
pub(super) struct Total<S: Simd> {
    pub sum: Pair<S>,
    pub count: f32x8<S>,
}

impl<S: Simd> Total<S> {
    #[inline(always)]
    fn add(&mut self, seen: mask32x8<S>, [x, y]: Pair<S>) {
        self.sum[0] = seen.select(self.sum[0] + x, self.sum[0]);
        self.sum[1] = seen.select(self.sum[1] + y, self.sum[1]);
        self.count = seen.select(self.count + 1.0, self.count);
    }
}

/// What each agent has seen of the others.
pub(super) struct Totals<S: Simd> {
    /// Its count is about that of those on the very same point, who give no direction.
    pub push: Total<S>,
    pub velocity: Total<S>,
    pub offset: Total<S>,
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
    let mut totals = if !rules.plain || seam.is_some() {
        sweep::<S, false, false>(simd, grid, viewers, rules, window, sample, seam)
    } else {
        // It is quicker to let each agent see itself, and to take that back afterwards.
        let own = if sample.stride == 1 {
            f32x8::splat(simd, 1.0)
        } else {
            sampled(simd, viewers, window.clone(), sample)
        };
        let mut totals = match (rules.twins, sample.stride) {
            (true, 1) => sweep::<S, true, true>(simd, grid, viewers, rules, window, Sample::ALL, None),
            _ => sweep::<S, true, false>(simd, grid, viewers, rules, window, sample, None),
        };
        let Totals { push, velocity, offset } = &mut totals;
        let [x, y] = scaled(viewers.velocity, own);
        velocity.sum = [velocity.sum[0] - x, velocity.sum[1] - y];
        (push.count, velocity.count, offset.count) =
            (push.count - own, velocity.count - own, offset.count - own);
        totals
    };
    // Each sampled neighbour pushes for all those that it stands for.
    totals.push.sum = scaled(totals.push.sum, f32x8::splat(simd, sample.stride as f32));
    totals
}

/// 1 for each viewer who is in the `sample` of `window`, and 0 for the others.
#[inline(always)]
fn sampled<S: Simd>(simd: S, viewers: &Viewers<S>, window: Window, mut sample: Sample) -> f32x8<S> {
    let (first, mut own) = (viewers.slot[0] as usize, [0.0; LANES]);
    for run in window {
        let run = sample.take(run);
        let next = run.start + first.saturating_sub(run.start).next_multiple_of(sample.stride);
        (next..run.end.min(first + LANES)).step_by(sample.stride).for_each(|slot| own[slot - first] = 1.0);
    }
    f32x8::from_slice(simd, &own)
}

/// The inner loop. Its `PLAIN` form pays for no layers or seams, and tests one cone instead of three. `TWINS`
/// also tests one radius for alignment and cohesion.
#[inline(always)]
fn sweep<S: Simd, const PLAIN: bool, const TWINS: bool>(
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

            // It fades to zero at the radius, so that needs no test.
            let mut strength = (one / squared.max(touching) - fade).max(zero);
            let mut aligns = squared.simd_lt(alignment.radius_squared) & alignment.face(squared, ahead);
            let mut attracts = squared.simd_lt(cohesion.radius_squared);
            if PLAIN {
                attracts = if TWINS { aligns } else { attracts & alignment.face(squared, ahead) };
            } else {
                let other = !viewers.slot.simd_eq((run.start + i) as u32);
                let crowds = other & separation.heed(layers[i]) & separation.face(squared, ahead);
                strength = crowds.select(strength, zero);
                aligns &= other & alignment.heed(layers[i]);
                attracts &= other & cohesion.heed(layers[i]) & cohesion.face(squared, ahead);
            }

            push.sum[0] -= dx * strength;
            push.sum[1] -= dy * strength;
            push.count += strength;
            velocity.add(aligns, [f32x8::splat(simd, vxs[i]), f32x8::splat(simd, vys[i])]);
            offset.add(attracts, [dx, dy]);
            i += sample.stride;
        }
    }
    // Someone on the same point adds `1 / touching`, beside which all others are nothing.
    push.count *= touching;
    if TWINS {
        offset.count = velocity.count;
    }
    Totals { push, velocity, offset }
}

#[inline(always)]
pub(super) fn scaled<S: Simd>([x, y]: Pair<S>, factor: f32x8<S>) -> Pair<S> {
    [x * factor, y * factor]
}

/// The shortest form of an offset between two points of a world that wraps after `size`.
#[inline(always)]
fn shortest<S: Simd>(offset: f32x8<S>, size: f32) -> f32x8<S> {
    let offset = offset.simd_gt(0.5 * size).select(offset - size, offset);
    offset.simd_lt(-0.5 * size).select(offset + size, offset)
}
