//! The agents of one batch, and their rules, one in each SIMD lane.

use super::{FlockParams, Perception};
use crate::{
    grid::{Grid, LANES},
    math::Cone,
    wide::Vectors,
};
use fearless_simd::{f32x8, mask32x8, prelude::*, u32x8};

/// One rule's [`Perception`] in each lane.
#[derive(Clone, Copy)]
pub(super) struct LanePerception<S: Simd> {
    pub radius: f32x8<S>,
    pub radius_squared: f32x8<S>,
    threshold: f32x8<S>,
    layers: u32x8<S>,
}

impl<S: Simd> LanePerception<S> {
    #[inline(always)]
    fn load(simd: S, perceptions: [&Perception; LANES]) -> Self {
        let radius = f32x8::from_fn(simd, |lane| perceptions[lane].radius);
        Self {
            radius,
            radius_squared: radius * radius,
            threshold: f32x8::from_fn(simd, |lane| perceptions[lane].cone.threshold),
            layers: u32x8::from_fn(simd, |lane| perceptions[lane].layers),
        }
    }

    /// Which lanes have a candidate in their cone. `ahead` is the signed square of how far ahead it lies.
    #[inline(always)]
    pub fn in_cone(&self, distance_squared: f32x8<S>, ahead: f32x8<S>) -> mask32x8<S> {
        ahead.simd_ge(self.threshold * distance_squared)
    }

    /// Which lanes take notice of a candidate on `layers`.
    #[inline(always)]
    pub fn on_layers(&self, layers: u32) -> mask32x8<S> {
        !(self.layers & layers).simd_eq(0)
    }
}

/// [`FlockParams`] in each lane.
#[derive(Clone, Copy)]
pub(super) struct LaneRules<S: Simd> {
    pub separation: LanePerception<S>,
    pub alignment: LanePerception<S>,
    pub cohesion: LanePerception<S>,
    pub mismatch: f32x8<S>,
    pub weights: [f32x8<S>; 3],
    /// The largest radius in any lane.
    pub reach: f32,
    /// Whether they have the usual form: nobody is overlooked for their layers, separation sees all round, and
    /// the other two share a cone.
    pub is_simple: bool,
    pub same_radius: bool,
}

impl<S: Simd> LaneRules<S> {
    #[inline(always)]
    pub fn load(simd: S, grid: &Grid, rules: [&FlockParams; LANES]) -> Self {
        let separation = LanePerception::load(simd, rules.map(|rules| &rules.separation));
        let alignment = LanePerception::load(simd, rules.map(|rules| &rules.alignment));
        let cohesion = LanePerception::load(simd, rules.map(|rules| &rules.cohesion));
        let sees_all_layers = separation.on_layers(grid.shared_layers)
            & alignment.on_layers(grid.shared_layers)
            & cohesion.on_layers(grid.shared_layers);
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
            same_radius: alignment.radius.simd_eq(cohesion.radius).all_true(),
            reach: separation.radius.max(alignment.radius).max(cohesion.radius).reduce_max(),
            is_simple: (sees_all_layers & one_cone).all_true(),
        }
    }
}

/// The agents in eight consecutive slots.
pub(super) struct LaneAgents<S: Simd> {
    pub slot: u32x8<S>,
    pub position: Vectors<S>,
    pub velocity: Vectors<S>,
    pub heading: Vectors<S>,
}

impl<S: Simd> LaneAgents<S> {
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
