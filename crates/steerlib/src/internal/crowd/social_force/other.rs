use crate::wide::Vectors;
use fearless_simd::{f32x8, mask32x8, prelude::*};
use glam::Vec2;

/// Someone else, as a person sees them.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Other {
    /// The way to them. It must not be zero.
    pub offset: Vec2,
    /// How they move.
    pub velocity: Vec2,
    /// The unit vector that they want to go along, or zero if they want to stand.
    pub bearing: Vec2,
    /// Their size.
    pub radius: f32,
}

impl Other {
    /// Someone from all their parts.
    #[inline]
    pub fn new(offset: Vec2, velocity: Vec2, bearing: Vec2, radius: f32) -> Self {
        Self { offset, velocity, bearing, radius }
    }
}

/// An [`Other`] in each lane.
pub(super) struct Others<S: Simd> {
    /// Which lanes hold one.
    pub are_real: mask32x8<S>,
    pub offset: Vectors<S>,
    pub velocity: Vectors<S>,
    pub bearing: Vectors<S>,
    pub radius: f32x8<S>,
}
