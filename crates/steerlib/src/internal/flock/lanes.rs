//! The agents of one batch, and their rules, one in each SIMD lane.

use super::{FlockParams, Perception};
use crate::{grid::Grid, wide::WideVec2};
use fearless_simd::prelude::*;

/// One rule's [`Perception`] in each lane.
#[derive(Clone, Copy)]
pub(super) struct LanePerception<S: Simd> {
    pub radius: S::f32s,
    pub radius_squared: S::f32s,
    threshold: S::f32s,
    layers: S::u32s,
}

impl<S: Simd> LanePerception<S> {
    #[inline(always)]
    fn load<'a>(simd: S, perception: impl Fn(usize) -> &'a Perception) -> Self {
        let radius = S::f32s::from_fn(simd, |lane| perception(lane).radius);
        Self {
            radius,
            radius_squared: radius * radius,
            threshold: S::f32s::from_fn(simd, |lane| perception(lane).cone.threshold),
            layers: S::u32s::from_fn(simd, |lane| perception(lane).layers),
        }
    }

    /// Which lanes have a candidate in their cone. `ahead` is the signed square of how far ahead it lies.
    #[inline(always)]
    pub fn in_cone(&self, distance_squared: S::f32s, ahead: S::f32s) -> S::mask32s {
        ahead.simd_ge(self.threshold * distance_squared)
    }

    /// Which lanes take notice of a candidate on `layers`.
    #[inline(always)]
    pub fn on_layers(&self, layers: u32) -> S::mask32s {
        !(self.layers & layers).simd_eq(0)
    }
}

/// [`FlockParams`] in each lane.
#[derive(Clone, Copy)]
pub(super) struct LaneRules<S: Simd> {
    pub separation: LanePerception<S>,
    pub alignment: LanePerception<S>,
    pub cohesion: LanePerception<S>,
    pub mismatch: S::f32s,
    pub weights: [S::f32s; 3],
    pub same_radius: bool,
}

impl<S: Simd> LaneRules<S> {
    #[inline(always)]
    pub fn load<'a>(simd: S, rules: impl Fn(usize) -> &'a FlockParams) -> Self {
        let separation = LanePerception::load(simd, |lane| &rules(lane).separation);
        let alignment = LanePerception::<S>::load(simd, |lane| &rules(lane).alignment);
        let cohesion = LanePerception::load(simd, |lane| &rules(lane).cohesion);
        Self {
            separation,
            alignment,
            cohesion,
            mismatch: S::f32s::from_fn(simd, |lane| rules(lane).mismatch),
            weights: [
                S::f32s::from_fn(simd, |lane| rules(lane).weights[0]),
                S::f32s::from_fn(simd, |lane| rules(lane).weights[1]),
                S::f32s::from_fn(simd, |lane| rules(lane).weights[2]),
            ],
            same_radius: alignment.radius.simd_eq(cohesion.radius).all_true(),
        }
    }
}

/// The agents in consecutive slots.
pub(super) struct LaneAgents<S: Simd> {
    pub slot: S::u32s,
    pub position: WideVec2<S::f32s>,
    pub velocity: WideVec2<S::f32s>,
    pub heading: WideVec2<S::f32s>,
}

impl<S: Simd> LaneAgents<S> {
    #[inline(always)]
    pub fn load(simd: S, grid: &Grid, first: usize) -> Self {
        let sorted = &grid.sorted;
        let load = |column: &[f32]| S::f32s::from_slice(simd, &column[first..first + S::f32s::LEN]);
        Self {
            slot: S::u32s::from_fn(simd, |lane| (first + lane) as u32),
            position: WideVec2 { x: load(&sorted.x), y: load(&sorted.y) },
            velocity: WideVec2 { x: load(&sorted.vx), y: load(&sorted.vy) },
            heading: WideVec2 { x: load(&sorted.heading_x), y: load(&sorted.heading_y) },
        }
    }
}
