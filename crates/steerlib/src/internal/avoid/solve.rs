//! The linear program of ORCA: picks a velocity from the intersection of half-planes, adding one at a time (Seidel).
//!
//! Each lane has a problem of its own. A step that any lane needs is taken by all, and kept by those that need it.

use super::{HalfPlane, half_plane::HalfPlanes};
use crate::wide::{Bound, Vectors};
use fearless_simd::{Level, dispatch, f32x8, mask32x8, prelude::*};
use glam::Vec2;

pub const MAX_PLANES: usize = 18;

/// Edges that cross at less than this sine count as parallel.
const PARALLEL: f32 = 1e-5;

/// The velocity nearest to `preferred` that lies in all `planes` and within `max_speed`.
///
/// If there is none, it is the one whose worst violation is least. The first `hard_constraints` of the planes hold even
/// then, and must allow standing still.
pub fn solve(planes: &[HalfPlane], hard_constraints: usize, preferred: Vec2, max_speed: f32) -> Vec2 {
    dispatch!(Level::baseline(), simd => {
        let wide: [_; MAX_PLANES] =
            std::array::from_fn(|at| HalfPlanes::splat(simd, planes.get(at).copied().unwrap_or_default()));
        let planes = &wide[..planes.len().min(MAX_PLANES)];
        let problem = LinearProgram { planes, max_speed: f32x8::splat(simd, max_speed) };
        problem.solve(hard_constraints.min(planes.len()), Vectors::splat(simd, preferred), mask32x8::splat(simd, true)).lane(0)
    })
}

#[derive(Clone, Copy)]
enum Objective<S: Simd> {
    Nearest(Vectors<S>),
    Farthest(Vectors<S>),
}

/// The limits on a velocity in each lane.
pub(super) struct LinearProgram<'a, S: Simd> {
    pub planes: &'a [HalfPlanes<S>],
    pub max_speed: f32x8<S>,
}

impl<S: Simd> LinearProgram<'_, S> {
    /// As [`solve`], for the `active` lanes.
    #[inline(always)]
    pub fn solve(&self, hard: usize, preferred: Vectors<S>, active: mask32x8<S>) -> Vectors<S> {
        let (mut best, met) = self.optimise(Objective::Nearest(preferred), active);
        let failed = met.simd_lt(self.planes.len() as f32);
        if failed.any_true() {
            best = self.minimise_violation(hard, met, best);
            best = Vectors::select(
                met.simd_lt(hard as f32),
                Vectors::splat(self.max_speed.simd, Vec2::ZERO),
                best,
            );
        }
        best.limit(self.max_speed)
    }

    /// The best velocity for as many planes as are feasible, and their count, which is all in inactive lanes.
    #[inline(always)]
    fn optimise(&self, objective: Objective<S>, mut active: mask32x8<S>) -> (Vectors<S>, f32x8<S>) {
        let mut best = match objective {
            Objective::Nearest(preferred) => preferred.limit(self.max_speed),
            Objective::Farthest(direction) => direction * self.max_speed,
        };
        let mut met = f32x8::splat(self.max_speed.simd, self.planes.len() as f32);
        for (index, plane) in self.planes.iter().enumerate() {
            let is_outside = active & plane.violation(best).simd_gt(0.0);
            if is_outside.any_true() {
                let (on_edge, exists) = self.best_on_edge(index, objective);
                best = Vectors::select(is_outside & exists, on_edge, best);
                met = (is_outside & !exists).select(f32x8::splat(self.max_speed.simd, index as f32), met);
                active &= exists | !is_outside;
            }
        }
        (best, met)
    }

    /// The best velocity on the edge of the plane at `index` that the earlier ones allow, and whether there is one.
    #[inline(always)]
    fn best_on_edge(&self, index: usize, objective: Objective<S>) -> (Vectors<S>, mask32x8<S>) {
        let (plane, max_speed) = (self.planes[index], self.max_speed);
        let (foot, along) = (plane.normal * plane.min_speed, plane.normal.perp());
        let half_chord_squared = max_speed * max_speed - plane.min_speed * plane.min_speed;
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
        let t = match objective {
            Objective::Nearest(preferred) => preferred.dot(along).at_least(low).at_most(high),
            Objective::Farthest(direction) => direction.dot(along).simd_gt(0.0).select(high, low),
        };
        (foot + along * t, exists & low.simd_le(high))
    }

    /// Lessens the worst violation, given the `best` velocity for the first `met` planes.
    #[inline(always)]
    fn minimise_violation(&self, hard: usize, met: f32x8<S>, mut best: Vectors<S>) -> Vectors<S> {
        let mut bounds = [HalfPlanes::open(met.simd); MAX_PLANES];
        bounds[..hard].copy_from_slice(&self.planes[..hard]);
        let mut worst = f32x8::splat(met.simd, 0.0);
        for (index, plane) in self.planes.iter().enumerate().skip(hard) {
            let is_worst = met.simd_le(index as f32) & plane.violation(best).simd_gt(worst);
            if !is_worst.any_true() {
                continue;
            }
            // Go as far into this plane as leaves no earlier one worse still.
            for (bound, other) in bounds[hard..].iter_mut().zip(&self.planes[hard..index]) {
                let across = other.normal - plane.normal;
                let length = across.length();
                let scale = f32x8::splat(met.simd, 1.0) / length;
                *bound = HalfPlanes {
                    normal: across * scale,
                    min_speed: (other.min_speed - plane.min_speed) * scale,
                }
                .only(length.simd_gt(PARALLEL));
            }
            let within = LinearProgram { planes: &bounds[..index], max_speed: self.max_speed };
            let (farthest, met) = within.optimise(Objective::Farthest(plane.normal), is_worst);
            best = Vectors::select(is_worst & met.simd_eq(index as f32), farthest, best);
            worst = is_worst.select(plane.violation(best), worst);
        }
        best
    }
}
