//! Finds the people round a person.

use crate::{
    grid::{Grid, LANES, Member, Sample},
    math,
    walls::Walls,
};
use glam::Vec2;
use std::{array::from_fn, ops::Range};

/// The most members that one search examines, so that a pile costs no more than a crowd.
const MAX_CANDIDATES: usize = 96;

/// Searches allow for bodies of up to this many times one's own radius, so that one large body does not slow them all.
const MAX_RADIUS_RATIO: f32 = 5.0;

/// Everyone and everything that takes up space in one step.
#[derive(Clone, Copy, Debug)]
pub struct PersonalSpaceContext<'a> {
    grid: &'a Grid,
    pub(super) walls: &'a Walls,
    directions: &'a [Vec2],
    max_radius: f32,
}

impl<'a> PersonalSpaceContext<'a> {
    /// The context of a sorted `grid`. `directions` has, by index, the unit vector that each member wants to walk
    /// along, or zero.
    pub fn new(grid: &'a Grid, walls: &'a Walls, directions: &'a [Vec2]) -> Self {
        let max_radius = grid.members().iter().map(|member| member.radius).fold(0.0, f32::max);
        Self { grid, walls, directions, max_radius }
    }

    #[inline]
    pub(super) fn body(&self, index: usize) -> &'a Member {
        &self.grid.members()[index]
    }

    #[inline]
    pub(super) fn direction(&self, index: usize) -> Vec2 {
        self.directions.get(index).copied().unwrap_or_default()
    }

    /// The largest radius that a search round `body` allows for.
    #[inline]
    pub(super) fn max_radius_near(&self, body: &Member) -> f32 {
        self.max_radius.min(MAX_RADIUS_RATIO * body.radius)
    }

    /// Calls `visit` with the index of each member on `layers` at one of these `distances` from the member at `index`,
    /// the unit vector to them, and the distance.
    #[inline]
    pub(super) fn neighbours(
        &self,
        index: usize,
        layers: u32,
        distances: Range<f32>,
        mut visit: impl FnMut(usize, Vec2, f32),
    ) {
        let (grid, body) = (self.grid, self.body(index));
        let mut found = [0; MAX_CANDIDATES + LANES];
        let count = self.collect_slots(index, distances, &mut found);
        for &slot in &found[..count] {
            let index = grid.indices[slot as usize] as usize;
            let other = self.body(index);
            if other.layers & layers == 0 {
                continue;
            }
            let offset = grid.space().offset(body.position, other.position);
            let distance = offset.length();
            // Two on one point have no way apart, so their ids give them one.
            let by_ids = || (math::fan(other.id) - math::fan(body.id)).normalize_or(Vec2::X);
            visit(index, if distance > 1e-4 * body.radius { offset / distance } else { by_ids() }, distance);
        }
    }

    /// Lists the slots of the others at these `distances`. A branch on the range would be unpredictable, so each
    /// candidate is written, and counted only if in range.
    fn collect_slots(
        &self,
        index: usize,
        distances: Range<f32>,
        found: &mut [u32; MAX_CANDIDATES + LANES],
    ) -> usize {
        let (grid, centre, own) = (self.grid, self.body(index).position, self.grid.slot(index));
        let (near, far) = (distances.start * distances.start, distances.end * distances.end);
        let window = grid.around_slots(own, own, distances.end);
        let mut sample = Sample::of(window.population(), MAX_CANDIDATES, centre);
        let is_plain = sample.stride == 1 && !window.crosses_edge();
        let mut count = 0;
        let mut record = |slot: usize, squared: f32, is_in_run: bool| {
            found[count] = slot as u32;
            count += usize::from(is_in_run & (near <= squared) & (squared < far) & (slot != own));
        };
        for run in window {
            if is_plain {
                for first in run.clone().step_by(4) {
                    let (x, y) = (&grid.sorted.x[first..first + 4], &grid.sorted.y[first..first + 4]);
                    let squared: [f32; 4] =
                        from_fn(|lane| Vec2::new(x[lane], y[lane]).distance_squared(centre));
                    (first..).zip(squared).for_each(|(slot, squared)| record(slot, squared, slot < run.end));
                }
            } else {
                for slot in sample.take(run).step_by(sample.stride) {
                    record(slot, grid.space().offset(centre, grid.position(slot)).length_squared(), true);
                }
            }
        }
        count
    }
}
