//! The ORCA half-plane: the velocities that keep clear of one neighbour (van den Berg, Guy, Lin and Manocha, 2011).

use crate::wide::Vectors;
use fearless_simd::{Level, dispatch, f32x8, mask32x8, prelude::*};
use glam::Vec2;

/// The velocities whose part along `normal` is at least `min_speed`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct HalfPlane {
    /// The unit vector that points into the allowed side.
    pub normal: Vec2,
    /// The least speed along it. It is negative if standing still is allowed.
    pub min_speed: f32,
}

impl HalfPlane {
    #[inline]
    pub fn new(normal: Vec2, min_speed: f32) -> Self {
        Self { normal, min_speed }
    }

    /// How far `velocity` lies outside. It is negative inside.
    #[inline]
    pub fn violation(self, velocity: Vec2) -> f32 {
        self.min_speed - self.normal.dot(velocity)
    }
}

/// The least change to the velocity `closing`, relative to a neighbour at `offset`, after which their centres stay
/// `clearance` apart for `horizon` seconds. Its `min_speed` is negative if there is room to spare.
///
/// Two that are that near already may come no nearer. `offset` must not be zero.
pub fn orca_correction(offset: Vec2, closing: Vec2, clearance: f32, horizon: f32) -> HalfPlane {
    dispatch!(Level::baseline(), simd => {
        let (offset, closing) = (Vectors::splat(simd, offset), Vectors::splat(simd, closing));
        HalfPlanes::orca_correction(offset, closing, f32x8::splat(simd, clearance), f32x8::splat(simd, horizon)).lane(0)
    })
}

/// A [`HalfPlane`] in each lane.
#[derive(Clone, Copy)]
pub(super) struct HalfPlanes<S: Simd> {
    pub normal: Vectors<S>,
    pub min_speed: f32x8<S>,
}

impl<S: Simd> HalfPlanes<S> {
    #[inline(always)]
    pub fn splat(simd: S, plane: HalfPlane) -> Self {
        Self { normal: Vectors::splat(simd, plane.normal), min_speed: f32x8::splat(simd, plane.min_speed) }
    }

    /// Planes that allow everything.
    #[inline(always)]
    pub fn open(simd: S) -> Self {
        Self::splat(simd, HalfPlane::new(Vec2::ZERO, f32::NEG_INFINITY))
    }

    /// The same where `mask` is set, and open elsewhere.
    #[inline(always)]
    pub fn only(self, mask: mask32x8<S>) -> Self {
        let open = Self::open(self.min_speed.simd);
        Self {
            normal: Vectors::select(mask, self.normal, open.normal),
            min_speed: mask.select(self.min_speed, open.min_speed),
        }
    }

    #[inline(always)]
    pub fn lane(&self, lane: usize) -> HalfPlane {
        HalfPlane::new(self.normal.lane(lane), self.min_speed[lane])
    }

    #[inline(always)]
    pub fn set_lane(&mut self, lane: usize, plane: HalfPlane) {
        self.normal.set_lane(lane, plane.normal);
        self.min_speed[lane] = plane.min_speed;
    }

    #[inline(always)]
    pub fn violation(&self, velocity: Vectors<S>) -> f32x8<S> {
        self.min_speed - self.normal.dot(velocity)
    }

    /// See [`orca_correction`].
    #[inline(always)]
    pub fn orca_correction(
        offset: Vectors<S>,
        closing: Vectors<S>,
        clearance: f32x8<S>,
        horizon: f32x8<S>,
    ) -> Self {
        let tangent_squared = offset.length_squared() - clearance * clearance;
        let is_apart = tangent_squared.simd_gt(0.0);
        // The velocities that collide form a cone round the neighbour, whose tip is cut off by a disc.
        let rate = f32x8::splat(horizon.simd, 1.0) / horizon;
        let from_disc = closing - offset * rate;
        let along = from_disc.dot(offset);
        let faces_disc = is_apart
            & along.simd_lt(0.0)
            & (along * along).simd_gt(clearance * clearance * from_disc.length_squared());
        let tangent = tangent_squared.sqrt();
        let side = offset.perp_dot(closing).simd_gt(0.0).select(tangent, -tangent);
        let from_cone = Vectors::select(is_apart, offset.perp() * side - offset * clearance, -offset);

        let direction = Vectors::select(faces_disc, from_disc, from_cone);
        let length = direction.length();
        let normal = direction / length;
        Self { normal, min_speed: faces_disc.select(clearance * rate - length, -normal.dot(closing)) }
    }
}
