//! Spreads walkers over the lanes of vectors.

use super::{Crowd, Walker};
use crate::{
    grid::{Grid, LANES},
    wide::Vectors,
};
use fearless_simd::{f32x8, i32x8, mask32x8, prelude::*, u32x8};

/// The walkers who decide together, one in each lane, in slot order.
pub(super) struct Batch<'a, S: Simd> {
    pub simd: S,
    pub crowd: &'a Crowd,
    pub grid: &'a Grid,
    pub slots: [usize; LANES],
    pub walkers: [&'a Walker; LANES],
    pub slot: u32x8<S>,
    pub position: Vectors<S>,
    pub velocity: Vectors<S>,
    pub wish: Vectors<S>,
    pub goal: Vectors<S>,
    pub distance_left: f32x8<S>,
    pub radius: f32x8<S>,
    pub max_speed: f32x8<S>,
    pub max_acceleration: f32x8<S>,
    pub horizon: f32x8<S>,
    pub dt: f32x8<S>,
    pub held_up: f32x8<S>,
    pub rank: i32x8<S>,
    /// Whether it may heed a claim that is not insisted on.
    pub is_meek: mask32x8<S>,
    pub layers: u32x8<S>,
    pub heeds: u32x8<S>,
}

impl<'a, S: Simd> Batch<'a, S> {
    #[inline(always)]
    pub fn new(simd: S, crowd: &'a Crowd, grid: &'a Grid, entries: [(usize, &'a Walker); LANES]) -> Self {
        let (slots, walkers) = (entries.map(|entry| entry.0), entries.map(|entry| entry.1));
        let figures = slots.map(|slot| &crowd.figures[slot]);
        Self {
            simd,
            crowd,
            grid,
            slots,
            walkers,
            slot: u32x8::from_fn(simd, |lane| slots[lane] as u32),
            position: Vectors::from_fn(simd, |lane| walkers[lane].body.position),
            velocity: Vectors::from_fn(simd, |lane| walkers[lane].body.velocity),
            wish: Vectors::from_fn(simd, |lane| walkers[lane].wish),
            goal: Vectors::from_fn(simd, |lane| figures[lane].goal),
            distance_left: f32x8::from_fn(simd, |lane| figures[lane].distance_left),
            radius: f32x8::from_fn(simd, |lane| walkers[lane].body.radius),
            max_speed: f32x8::from_fn(simd, |lane| walkers[lane].body.max_speed),
            max_acceleration: f32x8::from_fn(simd, |lane| walkers[lane].body.max_acceleration),
            horizon: f32x8::from_fn(simd, |lane| walkers[lane].horizon),
            dt: f32x8::from_fn(simd, |lane| walkers[lane].body.dt),
            held_up: f32x8::from_fn(simd, |lane| walkers[lane].manner.held_up),
            rank: i32x8::from_fn(simd, |lane| figures[lane].rank.into()),
            is_meek: u32x8::from_fn(simd, |lane| walkers[lane].is_meek().into()).simd_ne(0),
            layers: u32x8::from_fn(simd, |lane| figures[lane].layers),
            heeds: u32x8::from_fn(simd, |lane| figures[lane].heeds),
        }
    }

    /// How many lanes are in use. The rest repeat the last walker.
    #[inline(always)]
    pub fn len(&self) -> usize {
        1 + self.slots.iter().filter(|&&slot| slot < self.slots[LANES - 1]).count()
    }

    /// As [`Body::approach`](crate::Body::approach).
    #[inline(always)]
    pub fn approach(&self, wanted: Vectors<S>) -> Vectors<S> {
        let (change, most) = (wanted - self.velocity, self.max_acceleration * self.dt);
        Vectors::select(
            change.length_squared().simd_le(most * most),
            wanted,
            self.velocity + change.limit(most),
        )
    }
}
