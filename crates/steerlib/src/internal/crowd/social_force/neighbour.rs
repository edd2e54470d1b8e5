use crate::wide::Vectors;
use fearless_simd::{f32x8, mask32x8, prelude::*};
use glam::Vec2;

/// Someone else, as a person sees them.
#[derive(Clone, Copy, Debug)]
pub struct Neighbour {
    /// The offset to them. It must not be zero.
    pub offset: Vec2,
    pub velocity: Vec2,
    /// The unit vector that they want to go along, or zero if they want to stand.
    pub direction: Vec2,
    pub radius: f32,
}

impl Neighbour {
    #[inline]
    pub fn new(offset: Vec2, velocity: Vec2, direction: Vec2, radius: f32) -> Self {
        Self { offset, velocity, direction, radius }
    }
}

/// A [`Neighbour`] in each lane.
pub(super) struct NeighbourLanes<S: Simd> {
    pub are_valid: mask32x8<S>,
    pub offset: Vectors<S>,
    pub velocity: Vectors<S>,
    pub direction: Vectors<S>,
    pub radius: f32x8<S>,
}
