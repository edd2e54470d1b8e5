//! The vector kernel.
//!
//! Each lane is one *viewer*: eight agents that stand side by side in a row of cells. Every candidate near any
//! of them is broadcast to all lanes in turn. So each agent adds up its neighbours one by one in slot order,
//! exactly as scalar code would, and no sum across lanes exists to differ between processors.
//!
//! Everything here is `inline(always)`, so that it is compiled with the instructions that `dispatch!` picked.

use super::{Pass, Rules, Sight, Urges};
use crate::{
    grid::{Grid, Sample, Window},
    math,
};
use fearless_simd::{f32x8, mask32x8, prelude::*, u32x8};
use glam::Vec2;

const LANES: usize = 8;

/// Nearer than this share of the separation radius, two agents count as being on one point.
const TOUCH: f32 = 1e-4;

/// How hard agents on one point push off, each in its own direction.
const BURST: f32 = 4.0;

/// One rule's [`Sight`] for each viewer.
#[derive(Clone, Copy)]
struct Sights<S: Simd> {
    radius: f32x8<S>,
    radius_squared: f32x8<S>,
    threshold: f32x8<S>,
    layers: u32x8<S>,
}

/// Up to eight agents in consecutive slots. Spare lanes repeat the last one.
struct Viewers<S: Simd> {
    slot: u32x8<S>,
    position: [f32x8<S>; 2],
    heading: [f32x8<S>; 2],
    separation: Sights<S>,
    alignment: Sights<S>,
    cohesion: Sights<S>,
    /// Whether any rule overlooks any member because of its layers.
    choosy: bool,
}

/// A sum of vectors, and how many went into it.
#[derive(Clone, Copy)]
struct Total<S: Simd> {
    sum: [f32x8<S>; 2],
    count: f32x8<S>,
}

struct Totals<S: Simd> {
    /// Its count is the largest `1 / d²`, which gives away a neighbour on the same point.
    push: Total<S>,
    velocity: Total<S>,
    offset: Total<S>,
}

/// Computes the urges of one block of slots, starting at `start`.
#[inline(always)]
pub(super) fn block<S: Simd>(simd: S, pass: &Pass, start: usize, urges: &mut [Urges]) {
    let (grid, end) = (pass.grid, start + urges.len());
    let mut first = start;
    while first < end {
        let mut last = end.min(first + LANES).min(grid.row_end(first)) - 1;
        let mut viewers = Viewers::load(simd, pass, first, last);
        let reach = viewers.reach();
        let mut window = grid.around_slots(first, last, reach);
        let mut population = window.population();
        if population > pass.cap {
            // A loner should not have its few neighbours thinned out because of a pile further along the row.
            let near = |slot: &usize| (grid.sorted.x[*slot] - grid.sorted.x[first]).abs() <= reach;
            let last_near = (first..=last).take_while(near).last().unwrap_or(first);
            if last_near < last {
                last = last_near;
                viewers = Viewers::load(simd, pass, first, last);
                window = grid.around_slots(first, last, viewers.reach());
                population = window.population();
            }
        }
        let urges = &mut urges[first - start..=last - start];
        if reach > 0.0 {
            let sample = Sample::of(population, pass.cap, grid.position(first));
            let mut totals = viewers.add_up(simd, grid, window, sample);
            let mut stride = sample.stride;
            if stride > 1 {
                // Separation needs the few who are nearest, and its smaller window may hold few enough.
                let close = grid.around_slots(first, last, viewers.separation.radius.reduce_max());
                let finer = Sample::of(close.population(), pass.cap, grid.position(first));
                if 2 * finer.stride <= stride {
                    (totals.push, stride) = (viewers.add_up(simd, grid, close, finer).push, finer.stride);
                }
            }
            viewers.finish(simd, grid, &totals, stride, urges);
        } else {
            urges.fill(Urges::default());
        }
        first = last + 1;
    }
}

impl<S: Simd> Sights<S> {
    #[inline(always)]
    fn load(simd: S, sights: [&Sight; LANES]) -> Self {
        let radius = f32x8::from_fn(simd, |lane| sights[lane].radius);
        Self {
            radius,
            radius_squared: radius * radius,
            threshold: f32x8::from_fn(simd, |lane| sights[lane].cone.threshold),
            layers: u32x8::from_fn(simd, |lane| sights[lane].layers),
        }
    }

    /// Which viewers see a candidate. `ahead` is the signed square of how far ahead it lies.
    #[inline(always)]
    fn see<const GENERAL: bool>(
        &self,
        distance_squared: f32x8<S>,
        ahead: f32x8<S>,
        layers: u32,
    ) -> mask32x8<S> {
        let seen =
            distance_squared.simd_lt(self.radius_squared) & ahead.simd_ge(self.threshold * distance_squared);
        if GENERAL { seen & !(self.layers & layers).simd_eq(0) } else { seen }
    }
}

impl<S: Simd> Total<S> {
    #[inline(always)]
    fn add(&mut self, simd: S, seen: mask32x8<S>, [x, y]: [f32x8<S>; 2]) {
        let zero = f32x8::splat(simd, 0.0);
        self.sum[0] += seen.select(x, zero);
        self.sum[1] += seen.select(y, zero);
        self.count += seen.select(f32x8::splat(simd, 1.0), zero);
    }
}

impl<S: Simd> Viewers<S> {
    #[inline(always)]
    fn load(simd: S, pass: &Pass, first: usize, last: usize) -> Self {
        let grid = pass.grid;
        let slots: [usize; LANES] = std::array::from_fn(|lane| (first + lane).min(last));
        let indices = slots.map(|slot| grid.indices[slot] as usize);
        let members = indices.map(|index| &grid.members()[index]);
        let rules: [&Rules; LANES] = indices.map(|index| &pass.rules[pass.rules_of[index] as usize]);
        let separation = Sights::load(simd, rules.map(|rules| &rules.separation));
        let alignment = Sights::load(simd, rules.map(|rules| &rules.alignment));
        let cohesion = Sights::load(simd, rules.map(|rules| &rules.cohesion));
        let seen_by_all = separation.layers & alignment.layers & cohesion.layers & grid.shared_layers;
        Self {
            slot: u32x8::from_fn(simd, |lane| slots[lane] as u32),
            position: [
                f32x8::from_fn(simd, |lane| members[lane].position.x),
                f32x8::from_fn(simd, |lane| members[lane].position.y),
            ],
            heading: [
                f32x8::from_fn(simd, |lane| members[lane].heading.x),
                f32x8::from_fn(simd, |lane| members[lane].heading.y),
            ],
            separation,
            alignment,
            cohesion,
            choosy: seen_by_all.simd_eq(0).any_true(),
        }
    }

    #[inline(always)]
    fn reach(&self) -> f32 {
        self.separation.radius.max(self.alignment.radius).max(self.cohesion.radius).reduce_max()
    }

    #[inline(always)]
    fn add_up(&self, simd: S, grid: &Grid, window: Window, sample: Sample) -> Totals<S> {
        let seam = window.crosses_edge() && grid.space().corners().is_some();
        if seam || self.choosy || sample.stride > 1 {
            self.add_up_as::<true>(simd, grid, window, sample)
        } else {
            self.add_up_as::<false>(simd, grid, window, Sample::ALL)
        }
    }

    /// The inner loop. Only its `GENERAL` form pays for layers, seams and strides.
    #[inline(always)]
    fn add_up_as<const GENERAL: bool>(
        &self,
        simd: S,
        grid: &Grid,
        window: Window,
        mut sample: Sample,
    ) -> Totals<S> {
        let zero = f32x8::splat(simd, 0.0);
        let far = f32x8::splat(simd, f32::INFINITY);
        let none = Total { sum: [zero; 2], count: zero };
        let (mut push, mut velocity, mut offset) = (none, none, none);
        let size = grid.space().corners().filter(|_| window.crosses_edge()).map(|(min, max)| max - min);
        let touching = self.touching();
        let fade = f32x8::splat(simd, 1.0) / self.separation.radius_squared;

        for run in window {
            let run = sample.take(run);
            let sorted = &grid.sorted;
            let (xs, ys) = (&sorted.x[run.clone()], &sorted.y[run.clone()]);
            let (vxs, vys) = (&sorted.vx[run.clone()], &sorted.vy[run.clone()]);
            let layers = &sorted.layers[run.clone()];
            let mut i = 0;
            while i < xs.len() {
                let mut dx = f32x8::splat(simd, xs[i]) - self.position[0];
                let mut dy = f32x8::splat(simd, ys[i]) - self.position[1];
                if GENERAL && let Some(size) = size {
                    (dx, dy) = (shortest(dx, size.x), shortest(dy, size.y));
                }
                // A viewer is out of its own sight.
                let is_self = self.slot.simd_eq((run.start + i) as u32);
                let distance_squared = is_self.select(far, dx * dx + dy * dy);
                let ahead = self.heading[0] * dx + self.heading[1] * dy;
                let ahead = ahead * ahead.abs();

                let seen = self.separation.see::<GENERAL>(distance_squared, ahead, layers[i]);
                let closeness = f32x8::splat(simd, 1.0) / distance_squared.max(touching);
                let strength = seen.select(closeness - fade, zero);
                push.sum[0] -= dx * strength;
                push.sum[1] -= dy * strength;
                push.count = push.count.max(strength);

                let seen = self.alignment.see::<GENERAL>(distance_squared, ahead, layers[i]);
                velocity.add(simd, seen, [f32x8::splat(simd, vxs[i]), f32x8::splat(simd, vys[i])]);

                let seen = self.cohesion.see::<GENERAL>(distance_squared, ahead, layers[i]);
                offset.add(simd, seen, [dx, dy]);

                i += if GENERAL { sample.stride } else { 1 };
            }
        }
        Totals { push, velocity, offset }
    }

    /// The squared distance within which two agents are on one point.
    #[inline(always)]
    fn touching(&self) -> f32x8<S> {
        (self.separation.radius_squared * (TOUCH * TOUCH)).max(1e-30)
    }

    #[inline(always)]
    fn finish(&self, simd: S, grid: &Grid, totals: &Totals<S>, stride: usize, urges: &mut [Urges]) {
        let Totals { push, velocity, offset } = totals;
        // Each sampled neighbour pushes for all those that it stands for.
        let pressure = self.separation.radius * stride as f32;
        let separation = [push.sum[0] * pressure, push.sum[1] * pressure];
        let stacked = (push.count * self.touching()).simd_gt(0.99).to_bitmask();

        let one = f32x8::splat(simd, 1.0);
        let share = one / velocity.count.max(one);
        let mean_velocity = [velocity.sum[0] * share, velocity.sum[1] * share];
        let share = one / offset.count.simd_gt(0.0).select(offset.count * self.cohesion.radius, one);
        let cohesion = [offset.sum[0] * share, offset.sum[1] * share];

        for (lane, urges) in urges.iter_mut().enumerate().take(LANES) {
            let slot = self.slot[lane] as usize;
            let of_lane = |[x, y]: &[f32x8<S>; 2]| Vec2::new(x[lane], y[lane]);
            let own_velocity = Vec2::new(grid.sorted.vx[slot], grid.sorted.vy[slot]);
            *urges = Urges {
                separation: of_lane(&separation),
                alignment: if velocity.count[lane] > 0.0 {
                    of_lane(&mean_velocity) - own_velocity
                } else {
                    Vec2::ZERO
                },
                cohesion: of_lane(&cohesion),
            };
            if stacked >> lane & 1 == 1 {
                urges.separation += math::fan(grid.members()[grid.indices[slot] as usize].id) * BURST;
            }
        }
    }
}

/// The shortest form of an offset between two points of a world that wraps after `size`.
#[inline(always)]
fn shortest<S: Simd>(offset: f32x8<S>, size: f32) -> f32x8<S> {
    let offset = offset.simd_gt(0.5 * size).select(offset - size, offset);
    offset.simd_lt(-0.5 * size).select(offset + size, offset)
}
