//! Meets everyone near a person, a vector's worth at a time.

use super::{Step, other::Others};
use crate::{
    grid::{Grid, LANES},
    math,
    wide::{self, Vectors},
};
use fearless_simd::{Level, dispatch, f32x8, mask32x8, prelude::*};
use glam::Vec2;

/// Two who stand on one point count as this far apart, in metres.
const HAIR: f32 = 1e-4;

/// The members of a [`Grid`], which is in world units, as people to meet.
#[derive(Clone, Copy, Debug)]
pub struct Throng<'a> {
    grid: &'a Grid,
    bearings: &'a [Vec2],
    metre: f32,
    cap: usize,
    largest_radius: f32,
    level: Level,
}

impl<'a> Throng<'a> {
    /// A throng in which a metre is `metre` units long, and each person examines at most `cap` others.
    /// `bearings` has each member's [`Other::bearing`](super::Other::bearing), by index.
    pub fn new(grid: &'a Grid, bearings: &'a [Vec2], metre: f32, cap: usize) -> Self {
        let largest_radius = grid.members().iter().map(|member| member.radius).fold(0.0, f32::max);
        Self { grid, bearings, metre, cap, largest_radius, level: Level::new() }
    }

    /// Keeps to the instructions that every processor of this family has, to prove that the result is the same.
    pub fn on_baseline_instructions(self) -> Self {
        Self { level: Level::baseline(), ..self }
    }

    /// Lets the member at `index` [meet](Step::meet) everyone within reach of its `step`.
    pub fn surround(&self, index: usize, step: &mut Step) {
        let me = &self.grid.members()[index];
        let reach = me.radius + self.largest_radius + step.reach() * self.metre;
        self.grid.sift(index, reach, self.cap, |slots| {
            dispatch!(self.level, simd => for slots in slots.chunks(LANES) {
                step.meet_all(self.others(simd, index, slots));
            });
        });
    }

    /// Those in `slots`, as the member at `index` sees them.
    #[inline(always)]
    fn others<S: Simd>(&self, simd: S, index: usize, slots: &[u32]) -> Others<S> {
        let (members, unit) = (self.grid.members(), f32x8::splat(simd, self.metre.recip()));
        let indices: [usize; LANES] =
            std::array::from_fn(|lane| self.grid.indices[slots[lane.min(slots.len() - 1)] as usize] as usize);
        let (me, others) = (&members[index], indices.map(|index| &members[index]));
        let position = Vectors::from_fn(simd, |lane| others[lane].position);
        let mut offset = (position - Vectors::splat(simd, me.position)).shortest(self.grid.space()) * unit;
        for lane in wide::lanes(offset.length_squared().simd_le(HAIR * HAIR)) {
            offset = offset.with_lane(lane, (math::fan(others[lane].id) - math::fan(me.id)) * HAIR);
        }
        Others {
            are_real: mask32x8::from_bitmask(simd, (1 << slots.len()) - 1),
            offset,
            velocity: Vectors::from_fn(simd, |lane| others[lane].velocity) * unit,
            bearing: Vectors::from_fn(simd, |lane| self.bearings[indices[lane]]),
            radius: f32x8::from_fn(simd, |lane| others[lane].radius) * unit,
        }
    }
}
