use crate::world::ObstacleShape;
use bevy::prelude::*;
use std::f32::consts::TAU;
use steerlib::{math, walls::check_polygon};

/// The sides of the polygon round an ellipse.
const ROUND_SIDES: u32 = 24;

/// Neighbouring tiles are merged into polygons of up to this many corners.
const MAX_MERGED: usize = 64;

/// A polygon or a polyline. With no points it is nothing.
#[derive(Clone, Default)]
pub(super) struct Shape {
    pub points: Vec<Vec2>,
    pub is_closed: bool,
}

impl Shape {
    pub fn polygon(points: impl IntoIterator<Item = Vec2>) -> Self {
        let mut points: Vec<_> = points.into_iter().collect();
        points.dedup();
        if points.len() > 1 && points.first() == points.last() {
            points.pop();
        }
        Self { points, is_closed: true }
    }

    /// From the origin to `size`.
    pub fn rectangle(size: Vec2) -> Self {
        Self::polygon([Vec2::ZERO, size.with_y(0.0), size, size.with_x(0.0)])
    }

    /// The same with its corners rounded by `radii`, and just large enough to hold the curve.
    pub fn rounded(size: Vec2, radii: Vec2) -> Self {
        let step = TAU / ROUND_SIDES as f32;
        let ways = (0..ROUND_SIDES).map(|side| math::direction(step * (side as f32 + 0.5)));
        let reach = radii / math::direction(0.5 * step).x;
        Self::polygon(ways.map(|way| 0.5 * size + way.signum() * (0.5 * size - radii) + way * reach))
    }

    pub fn mapped(&self, map: impl Fn(Vec2) -> Vec2) -> Self {
        Self { points: self.points.iter().copied().map(map).collect(), ..*self }
    }

    /// Takes in a convex neighbour of the same winding, if the two share a side.
    pub fn merge(&mut self, other: &Self) -> bool {
        let (ours, theirs) = (self.points.len(), other.points.len());
        let is_shared = |&(at, from): &(usize, usize)| {
            self.points[at] == other.points[(from + 1) % theirs]
                && self.points[(at + 1) % ours] == other.points[from]
        };
        let mut sides = (0..ours).flat_map(|at| (0..theirs).map(move |from| (at, from)));
        let is_small = self.is_closed && other.is_closed && ours + theirs <= MAX_MERGED;
        let Some((at, from)) = is_small.then(|| sides.find(is_shared)).flatten() else { return false };
        let mut points = self.points.clone();
        points.splice(at + 1..at + 1, (2..theirs).map(|step| other.points[(from + step) % theirs]));
        let is_simple = check_polygon(&points).is_ok();
        if is_simple {
            self.points = points;
        }
        is_simple
    }

    /// A polygon, or else its sides, as for one that is flat or crosses itself.
    pub fn into_obstacles(self) -> Vec<ObstacleShape> {
        let Self { points, is_closed } = self;
        if is_closed && (3..=4096).contains(&points.len()) && check_polygon(&points).is_ok() {
            return vec![ObstacleShape::Polygon { points }];
        }
        let ends = points.iter().skip(1).chain(points.first().filter(|_| is_closed && points.len() > 2));
        let sides = points.iter().zip(ends).filter(|(from, to)| from != to);
        sides.map(|(&from, &to)| ObstacleShape::Wall { from, to, thickness: None }).collect()
    }
}
