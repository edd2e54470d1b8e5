//! Picks a velocity from the intersection of half-planes, by adding one at a time (Seidel).
//!
//! Each lane has a problem of its own. A step that any lane needs is taken by all, and kept by those that need it.

use super::{HalfPlane, half_plane::HalfPlanes};
use crate::wide::{Bound, Vectors};
use fearless_simd::{Level, dispatch, f32x8, mask32x8, prelude::*};
use glam::Vec2;

/// The most half-planes that [`solve`] takes into account.
pub const MAX_PLANES: usize = 18;

/// Edges that cross at less than this sine count as parallel.
const PARALLEL: f32 = 1e-5;

/// The velocity nearest to `wish` that lies in all `planes` and within `max_speed`.
///
/// If there is none, it is the one whose worst violation is least. The first `firm` planes hold even then, and
/// must allow standing still.
pub fn solve(planes: &[HalfPlane], firm: usize, wish: Vec2, max_speed: f32) -> Vec2 {
    dispatch!(Level::baseline(), simd => {
        let wide: [_; MAX_PLANES] =
            std::array::from_fn(|at| HalfPlanes::splat(simd, planes.get(at).copied().unwrap_or_default()));
        let planes = &wide[..planes.len().min(MAX_PLANES)];
        let problem = Problem { planes, max_speed: f32x8::splat(simd, max_speed) };
        problem.solve(firm.min(planes.len()), Vectors::splat(simd, wish), mask32x8::splat(simd, true)).0.lane(0)
    })
}

#[derive(Clone, Copy)]
enum Aim<S: Simd> {
    Nearest(Vectors<S>),
    Farthest(Vectors<S>),
}

/// The limits on a velocity in each lane.
pub(super) struct Problem<'a, S: Simd> {
    pub planes: &'a [HalfPlanes<S>],
    pub max_speed: f32x8<S>,
}

impl<S: Simd> Problem<'_, S> {
    /// As [`solve`], for the `wanted` lanes. It also tells which of them could keep to all planes.
    #[inline(always)]
    pub fn solve(&self, firm: usize, wish: Vectors<S>, wanted: mask32x8<S>) -> (Vectors<S>, mask32x8<S>) {
        let (mut best, kept) = self.optimise(Aim::Nearest(wish), wanted);
        let failed = kept.simd_lt(self.planes.len() as f32);
        if failed.any_true() {
            best = self.compromise(firm, kept, best);
            best = Vectors::select(
                kept.simd_lt(firm as f32),
                Vectors::splat(self.max_speed.simd, Vec2::ZERO),
                best,
            );
        }
        (best.limit(self.max_speed), wanted & !failed)
    }

    /// Puts the velocity nearest to `wish` in place of `found` in the `wanted` lanes, if there is one.
    #[inline(always)]
    pub fn improve(&self, found: Vectors<S>, wish: Vectors<S>, wanted: mask32x8<S>) -> Vectors<S> {
        let (best, kept) = self.optimise(Aim::Nearest(wish), wanted);
        Vectors::select(wanted & kept.simd_eq(self.planes.len() as f32), best.limit(self.max_speed), found)
    }

    /// The best velocity for as many planes as leave one, and how many those are. Lanes that are not `wanted` count
    /// all.
    #[inline(always)]
    fn optimise(&self, aim: Aim<S>, mut wanted: mask32x8<S>) -> (Vectors<S>, f32x8<S>) {
        let mut best = match aim {
            Aim::Nearest(wish) => wish.limit(self.max_speed),
            Aim::Farthest(direction) => direction * self.max_speed,
        };
        let mut kept = f32x8::splat(self.max_speed.simd, self.planes.len() as f32);
        for (index, plane) in self.planes.iter().enumerate() {
            let is_outside = wanted & plane.violation(best).simd_gt(0.0);
            if is_outside.any_true() {
                let (on_edge, exists) = self.best_on_edge(index, aim);
                best = Vectors::select(is_outside & exists, on_edge, best);
                kept = (is_outside & !exists).select(f32x8::splat(self.max_speed.simd, index as f32), kept);
                wanted &= exists | !is_outside;
            }
        }
        (best, kept)
    }

    /// The best velocity on the edge of the plane at `index` that the earlier ones allow, and whether there is one.
    #[inline(always)]
    fn best_on_edge(&self, index: usize, aim: Aim<S>) -> (Vectors<S>, mask32x8<S>) {
        let (plane, max_speed) = (self.planes[index], self.max_speed);
        let (foot, along) = (plane.normal * plane.least, plane.normal.perp());
        let half_chord_squared = max_speed * max_speed - plane.least * plane.least;
        let mut exists = half_chord_squared.simd_ge(0.0);
        let mut high = half_chord_squared.sqrt();
        let mut low = -high;
        for other in &self.planes[..index] {
            let (slope, needed) = (other.normal.dot(along), other.violation(foot));
            let (rises, falls, crossing) =
                (slope.simd_gt(PARALLEL), slope.simd_lt(-PARALLEL), needed / slope);
            low = (rises & crossing.simd_gt(low)).select(crossing, low);
            high = (falls & crossing.simd_lt(high)).select(crossing, high);
            exists &= rises | falls | needed.simd_le(max_speed * PARALLEL);
        }
        let place = match aim {
            Aim::Nearest(wish) => wish.dot(along).at_least(low).at_most(high),
            Aim::Farthest(direction) => direction.dot(along).simd_gt(0.0).select(high, low),
        };
        (foot + along * place, exists & low.simd_le(high))
    }

    /// Lessens the worst violation, given the `best` velocity for the first `kept` planes.
    #[inline(always)]
    fn compromise(&self, firm: usize, kept: f32x8<S>, mut best: Vectors<S>) -> Vectors<S> {
        let mut bounds = [HalfPlanes::open(kept.simd); MAX_PLANES];
        bounds[..firm].copy_from_slice(&self.planes[..firm]);
        let mut worst = f32x8::splat(kept.simd, 0.0);
        for (index, plane) in self.planes.iter().enumerate().skip(firm) {
            let is_worst = kept.simd_le(index as f32) & plane.violation(best).simd_gt(worst);
            if !is_worst.any_true() {
                continue;
            }
            // Go as far into this plane as leaves no earlier one worse still.
            for (bound, other) in bounds[firm..].iter_mut().zip(&self.planes[firm..index]) {
                let across = other.normal - plane.normal;
                let length = across.length();
                let scale = f32x8::splat(kept.simd, 1.0) / length;
                *bound = HalfPlanes { normal: across * scale, least: (other.least - plane.least) * scale }
                    .only(length.simd_gt(PARALLEL));
            }
            let within = Problem { planes: &bounds[..index], max_speed: self.max_speed };
            let (farthest, kept) = within.optimise(Aim::Farthest(plane.normal), is_worst);
            best = Vectors::select(is_worst & kept.simd_eq(index as f32), farthest, best);
            worst = is_worst.select(plane.violation(best), worst);
        }
        best
    }
}
