//! The agents of one batch, and their rules, spread over the lanes of vectors.

use super::{Rules, Sight};
use crate::{
    grid::{Grid, LANES},
    math::Cone,
    wide::Vectors,
};
use fearless_simd::{f32x8, mask32x8, prelude::*, u32x8};

/// One rule's [`Sight`] in each lane.
#[derive(Clone, Copy)]
pub(super) struct Sights<S: Simd> {
    pub radius: f32x8<S>,
    pub radius_squared: f32x8<S>,
    threshold: f32x8<S>,
    layers: u32x8<S>,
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

    /// Which lanes have a candidate in their cone. `ahead` is the signed square of how far ahead it lies.
    #[inline(always)]
    pub fn face(&self, distance_squared: f32x8<S>, ahead: f32x8<S>) -> mask32x8<S> {
        ahead.simd_ge(self.threshold * distance_squared)
    }

    /// Which lanes take notice of a candidate on `layers`.
    #[inline(always)]
    pub fn heed(&self, layers: u32) -> mask32x8<S> {
        !(self.layers & layers).simd_eq(0)
    }
}

/// [`Rules`] in each lane.
#[derive(Clone, Copy)]
pub(super) struct LaneRules<S: Simd> {
    pub separation: Sights<S>,
    pub alignment: Sights<S>,
    pub cohesion: Sights<S>,
    pub mismatch: f32x8<S>,
    pub weights: [f32x8<S>; 3],
    /// The largest radius in any lane.
    pub reach: f32,
    /// Whether they have the usual form: nobody is overlooked for their layers, separation sees all round, and
    /// the other two share a cone.
    pub plain: bool,
    /// Whether alignment and cohesion share a radius.
    pub twins: bool,
}

impl<S: Simd> LaneRules<S> {
    #[inline(always)]
    pub fn load(simd: S, grid: &Grid, rules: [&Rules; LANES]) -> Self {
        let separation = Sights::load(simd, rules.map(|rules| &rules.separation));
        let alignment = Sights::load(simd, rules.map(|rules| &rules.alignment));
        let cohesion = Sights::load(simd, rules.map(|rules| &rules.cohesion));
        let heeds_all = separation.heed(grid.shared_layers)
            & alignment.heed(grid.shared_layers)
            & cohesion.heed(grid.shared_layers);
        let one_cone = separation.threshold.simd_eq(Cone::FULL.threshold)
            & alignment.threshold.simd_eq(cohesion.threshold);
        Self {
            separation,
            alignment,
            cohesion,
            mismatch: f32x8::from_fn(simd, |lane| rules[lane].mismatch),
            weights: [
                f32x8::from_fn(simd, |lane| rules[lane].weights[0]),
                f32x8::from_fn(simd, |lane| rules[lane].weights[1]),
                f32x8::from_fn(simd, |lane| rules[lane].weights[2]),
            ],
            twins: alignment.radius.simd_eq(cohesion.radius).all_true(),
            reach: separation.radius.max(alignment.radius).max(cohesion.radius).reduce_max(),
            plain: (heeds_all & one_cone).all_true(),
        }
    }
}

/// The agents in eight consecutive slots.
pub(super) struct Viewers<S: Simd> {
    pub slot: u32x8<S>,
    pub position: Vectors<S>,
    pub velocity: Vectors<S>,
    pub heading: Vectors<S>,
}

impl<S: Simd> Viewers<S> {
    #[inline(always)]
    pub fn load(simd: S, grid: &Grid, first: usize) -> Self {
        let sorted = &grid.sorted;
        let load = |column: &[f32]| f32x8::from_slice(simd, &column[first..first + LANES]);
        Self {
            slot: u32x8::from_fn(simd, |lane| (first + lane) as u32),
            position: Vectors { x: load(&sorted.x), y: load(&sorted.y) },
            velocity: Vectors { x: load(&sorted.vx), y: load(&sorted.vy) },
            heading: Vectors { x: load(&sorted.heading_x), y: load(&sorted.heading_y) },
        }
    }
}
