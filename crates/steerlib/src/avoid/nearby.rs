//! Finds the few bodies and walls that matter to a walker.

use super::{Crowd, HalfPlane, MAX_PLANES, Walker};
use crate::{Body, grid::Grid, math, steer, walls::Walls};
use glam::Vec2;

/// How many neighbours a walker heeds. Six of its own size can touch it.
pub(super) const NEIGHBOURS: usize = 10;

/// Up to `N` values with the lowest keys, lowest first. Of two with one key, the earlier wins.
#[derive(Clone, Copy, Debug)]
pub(super) struct Lowest<T, const N: usize> {
    keys: [f32; N],
    values: [T; N],
    count: usize,
}

impl<T: Copy + Default, const N: usize> Default for Lowest<T, N> {
    fn default() -> Self {
        Self { keys: [0.0; N], values: [T::default(); N], count: 0 }
    }
}

impl<T: Copy, const N: usize> Lowest<T, N> {
    #[inline]
    fn offer(&mut self, key: f32, value: T) {
        if self.count == N && key >= self.keys[N - 1] {
            return;
        }
        self.count = N.min(self.count + 1);
        let mut place = self.count - 1;
        while place > 0 && self.keys[place - 1] > key {
            (self.keys[place], self.values[place]) = (self.keys[place - 1], self.values[place - 1]);
            place -= 1;
        }
        (self.keys[place], self.values[place]) = (key, value);
    }

    pub fn retain(&mut self, keep: impl Fn(&T) -> bool) {
        for place in 0..std::mem::take(&mut self.count) {
            if keep(&self.values[place]) {
                (self.keys[self.count], self.values[self.count]) = (self.keys[place], self.values[place]);
                self.count += 1;
            }
        }
    }

    pub fn values(&self) -> &[T] {
        &self.values[..self.count]
    }
}

/// Another body, as a walker sees it.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Neighbour {
    pub index: usize,
    /// The way to its centre, which is never zero.
    pub offset: Vec2,
    /// The room between the two bodies.
    pub gap: f32,
}

pub(super) type Neighbours = Lowest<Neighbour, NEIGHBOURS>;

impl Crowd {
    /// The bodies nearest to a walker, edge to edge, so that a giant is not lost among dwarfs.
    pub(super) fn neighbours(&self, grid: &Grid, index: usize, walker: &Walker) -> Neighbours {
        let (body, members) = (&walker.body, grid.members());
        let search = |reach: f32| {
            let mut found = Neighbours::default();
            grid.within(body.position, reach).for_each(|hit| {
                let other = &members[hit.index];
                if hit.index != index && other.layers & walker.layers != 0 {
                    let gap = hit.distance_squared.sqrt() - body.radius - other.radius;
                    let offset = if hit.distance_squared > 0.0 {
                        hit.offset
                    } else {
                        parting(members[index].id, other.id)
                    };
                    found.offer(gap, Neighbour { index: hit.index, offset, gap });
                }
            });
            found
        };
        let touching = body.radius + self.largest_radius;
        let farthest = touching + 2.0 * body.max_speed * walker.horizon;
        let mut reach = Walker::first_reach(body.radius).max(touching + body.radius).max(0.125 * farthest);
        loop {
            let found = search(reach.min(farthest));
            if found.count == NEIGHBOURS || reach >= farthest {
                return found;
            }
            reach *= 2.0;
        }
    }
}

/// The direction from one body to another on the very same point. The other gets the opposite.
pub(super) fn parting(from: u64, to: u64) -> Vec2 {
    math::fan(from.wrapping_add(to)) * if from < to { 1.0 } else { -1.0 }
}

/// For each of the nearest walls, the velocities from which `body` can stop short of it.
pub(super) fn wall_planes(walls: &Walls, body: &Body) -> Lowest<HalfPlane, { MAX_PLANES - NEIGHBOURS }> {
    let mut planes = Lowest::default();
    let reach = body.radius + 1.25 * body.braking_distance(body.max_speed) + body.max_speed * body.dt;
    walls.near(body.position, reach, |edge| {
        let (normal, distance) = edge.away(body.position);
        let gap = distance - body.radius;
        let closing = steer::stopping_speed(body, gap.max(0.0));
        if closing < body.max_speed {
            planes.offer(gap, HalfPlane::new(normal, -closing.max(0.0)));
        }
    });
    planes
}
