//! Adds the forces of a person's neighbours, eight at a time.

use super::{SocialForceStep, neighbour::NeighbourLanes};
use crate::{
    grid::{Grid, LANES},
    math,
    wide::{self, Vectors},
};
use fearless_simd::{Level, dispatch, f32x8, mask32x8, prelude::*};
use glam::Vec2;

/// Two who stand on one point count as this far apart, in metres.
const MIN_DISTANCE: f32 = 1e-4;

/// The members of a [`Grid`], which is in world units, as sources of social force.
#[derive(Clone, Copy, Debug)]
pub struct SocialForceNeighbours<'a> {
    grid: &'a Grid,
    directions: &'a [Vec2],
    metre: f32,
    cap: usize,
    largest_radius: f32,
    level: Level,
}

impl<'a> SocialForceNeighbours<'a> {
    /// A metre is `metre` units long, and each person examines at most `cap` others. `directions` has each member's
    /// [`direction`](super::Neighbour::direction), by index.
    pub fn new(grid: &'a Grid, directions: &'a [Vec2], metre: f32, cap: usize) -> Self {
        let largest_radius = grid.members().iter().map(|member| member.radius).fold(0.0, f32::max);
        Self { grid, directions, metre, cap, largest_radius, level: Level::new() }
    }

    /// Keeps to the instructions that every processor of this family has, to prove that the result is the same.
    pub fn on_baseline_instructions(self) -> Self {
        Self { level: Level::baseline(), ..self }
    }

    /// Adds everyone within reach of the member at `index` to its `step`.
    pub fn add_to(&self, index: usize, step: &mut SocialForceStep) {
        let me = &self.grid.members()[index];
        let reach = me.radius + self.largest_radius + step.reach() * self.metre;
        self.grid.sample_batched(index, reach, self.cap, |slots| {
            dispatch!(self.level, simd => for slots in slots.chunks(LANES) {
                step.add_neighbours(self.others(simd, index, slots));
            });
        });
    }

    /// Those in `slots`, as the member at `index` sees them.
    #[inline(always)]
    fn others<S: Simd>(&self, simd: S, index: usize, slots: &[u32]) -> NeighbourLanes<S> {
        let (members, unit) = (self.grid.members(), f32x8::splat(simd, self.metre.recip()));
        let indices: [usize; LANES] =
            std::array::from_fn(|lane| self.grid.indices[slots[lane.min(slots.len() - 1)] as usize] as usize);
        let (me, others) = (&members[index], indices.map(|index| &members[index]));
        let position = Vectors::from_fn(simd, |lane| others[lane].position);
        let mut offset = (position - Vectors::splat(simd, me.position)).shortest(self.grid.space()) * unit;
        for lane in wide::lanes(offset.length_squared().simd_le(MIN_DISTANCE * MIN_DISTANCE)) {
            offset = offset.with_lane(lane, (math::fan(others[lane].id) - math::fan(me.id)) * MIN_DISTANCE);
        }
        NeighbourLanes {
            are_valid: mask32x8::from_bitmask(simd, (1 << slots.len()) - 1),
            offset,
            velocity: Vectors::from_fn(simd, |lane| others[lane].velocity) * unit,
            direction: Vectors::from_fn(simd, |lane| self.directions[indices[lane]]),
            radius: f32x8::from_fn(simd, |lane| others[lane].radius) * unit,
        }
    }
}
