//! Obstacles in world space.

use super::{Bounded, Bounds, Edge};
use crate::math;
use glam::Vec2;
use serde::{Deserialize, Serialize};
use std::f32::consts::{PI, TAU};

/// The shape of one obstacle, in world space.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[doc(alias = "collider")]
pub enum Solid {
    /// A disc, or a wall with round ends.
    Capsule(Edge),
    /// A simple polygon, in either winding.
    Polygon(Vec<Vec2>),
}

/// Why some points are not a simple polygon.
#[derive(thiserror::Error, Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum PolygonError {
    /// It has fewer than three different points, or they lie on one line.
    #[error("flat, with no area")]
    Flat,
    /// Two of its sides cross or touch.
    #[error("crossing itself, between the side from {0} and the side from {1}")]
    Crossed(Vec2, Vec2),
}

/// Checks that `points` are a simple polygon. A point may be given twice in a row, and the first again at the end.
pub fn check_polygon(points: &[Vec2]) -> Result<(), PolygonError> {
    let sides: Vec<_> = sides(points).collect();
    for (i, one) in sides.iter().enumerate() {
        let mut apart = sides[..sides.len() - usize::from(i == 0)].iter().skip(i + 2);
        if let Some(other) = apart.find(|other| {
            one.is_crossed(other.a, other.b)
                || one.nearest(other.a) == other.a
                || other.nearest(one.a) == one.a
        }) {
            return Err(PolygonError::Crossed(one.a, other.a));
        }
    }
    let perimeter: f32 = sides.iter().map(|side| side.a.distance(side.b)).sum();
    if area(points).abs() > 1e-7 * perimeter * perimeter { Ok(()) } else { Err(PolygonError::Flat) }
}

/// The sides of a polygon that have any length.
pub(super) fn sides(points: &[Vec2]) -> impl Iterator<Item = Edge> + Clone + '_ {
    points
        .iter()
        .zip(points.iter().cycle().skip(1))
        .filter(|(a, b)| a != b)
        .map(|(a, b)| Edge::new(*a, *b, 0.0))
}

/// Positive if `points` run anticlockwise.
pub(super) fn area(points: &[Vec2]) -> f32 {
    sides(points).map(|side| 0.5 * (side.a - points[0]).perp_dot(side.b - points[0])).sum()
}

/// An outward bend in a wall. Shortest routes turn nowhere else.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Corner {
    pub point: Vec2,
    pub radius: f32,
    /// The wall's normal where the bend begins.
    pub normal: Vec2,
    /// How far the normal turns anticlockwise, in radians.
    pub sweep: f32,
}

impl Solid {
    /// Its sides, or the one edge that it is.
    pub fn edges(&self) -> impl Iterator<Item = Edge> + '_ {
        let (capsule, points) = match self {
            Self::Capsule(edge) => (Some(*edge), &[][..]),
            Self::Polygon(points) => (None, &points[..]),
        };
        capsule.into_iter().chain(sides(points))
    }

    pub(super) fn add_corners(&self, corners: &mut Vec<Corner>) {
        match self {
            &Self::Capsule(Edge { a, b, radius }) => match (b - a).perp().try_normalize() {
                Some(normal) => corners.extend([(a, normal), (b, -normal)].map(|(point, normal)| Corner {
                    point,
                    radius,
                    normal,
                    sweep: PI,
                })),
                None => corners.push(Corner { point: a, radius, normal: Vec2::X, sweep: TAU }),
            },
            Self::Polygon(points) => add_bends(points, area(points) > 0.0, corners),
        }
    }
}

/// Adds the outward bends of a ring whose wall lies `on_left` of it, or else on its right.
pub(super) fn add_bends(ring: &[Vec2], on_left: bool, corners: &mut Vec<Corner>) {
    for (one, next) in sides(ring).zip(sides(ring).cycle().skip(1)) {
        let (inward, onward) = ((one.b - one.a).normalize(), (next.b - next.a).normalize());
        let turn = math::angle(Vec2::new(inward.dot(onward), inward.perp_dot(onward)));
        let (normal, sweep) = if on_left { (-inward.perp(), turn) } else { (onward.perp(), -turn) };
        if sweep > 0.0 {
            corners.push(Corner { point: one.b, radius: 0.0, normal, sweep });
        }
    }
}

/// A solid with its box, for asking what is inside it.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Interior {
    pub solid: Solid,
    bounds: Bounds,
}

impl Interior {
    pub fn new(solid: Solid) -> Self {
        let bounds = match &solid {
            Solid::Capsule(edge) => edge.bounds(),
            Solid::Polygon(points) => Bounds::around(points.iter().copied()),
        };
        Self { solid, bounds }
    }

    /// For a polygon, it counts the sides that pass to the right of `point`.
    pub fn contains(&self, point: Vec2) -> bool {
        let passes = |Edge { a, b, .. }: &Edge| {
            (a.y > point.y) != (b.y > point.y) && ((b - a).perp_dot(point - a) > 0.0) == (b.y > a.y)
        };
        self.bounds.is_near(point, point, 0.0)
            && match &self.solid {
                Solid::Capsule(edge) => {
                    edge.nearest(point).distance_squared(point) < edge.radius * edge.radius
                }
                Solid::Polygon(points) => sides(points).filter(passes).count() % 2 == 1,
            }
    }
}

impl Bounded for Interior {
    fn bounds(&self) -> Bounds {
        self.bounds
    }
}
