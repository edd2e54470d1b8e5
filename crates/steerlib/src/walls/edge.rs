use super::{Bounded, Bounds};
use crate::math;
use glam::Vec2;
use serde::{Deserialize, Serialize};

/// A piece of wall: everything within `radius` of the line from `a` to `b`. A disc has `a == b`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
#[doc(alias = "segment", alias = "capsule")]
pub struct Edge {
    /// One end.
    pub a: Vec2,
    /// The other end.
    pub b: Vec2,
    /// Half its thickness.
    pub radius: f32,
}

/// Where a moving disc first touches a wall.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
#[doc(alias = "RayHit")]
pub struct Touch {
    /// The fraction of the move that it has made by then.
    pub share: f32,
    /// The unit vector out of the wall.
    pub normal: Vec2,
}

impl Edge {
    /// An edge from all its parts.
    pub const fn new(a: Vec2, b: Vec2, radius: f32) -> Self {
        Self { a, b, radius }
    }

    /// The point of its middle line that is nearest to `point`.
    #[inline]
    pub fn nearest(&self, point: Vec2) -> Vec2 {
        math::nearest_on_segment(point, self.a, self.b)
    }

    /// The unit vector from it to `point`, and how far `point` is from its surface, which is negative inside.
    #[inline]
    #[doc(alias = "signed_distance")]
    pub fn away(&self, point: Vec2) -> (Vec2, f32) {
        let along = self.b - self.a;
        let foot = along.dot(point - self.a);
        if 0.0 < foot && foot < along.length_squared() {
            // Rounding slides the nearest point along a long wall, which would tilt a normal taken from it.
            let side = along.perp() / along.length();
            let height = side.dot(point - self.a);
            return (side * height.signum(), height.abs() - self.radius);
        }
        let away = point - if foot <= 0.0 { self.a } else { self.b };
        (away.normalize_or(Vec2::X), away.length() - self.radius)
    }

    /// Whether the line from `from` to `to` crosses its middle line.
    #[inline]
    pub fn is_crossed(&self, from: Vec2, to: Vec2) -> bool {
        let (along, way) = (self.b - self.a, to - from);
        let straddles = |one: f32, other: f32| (one < 0.0) != (other < 0.0);
        straddles(along.perp_dot(from - self.a), along.perp_dot(to - self.a))
            && straddles(way.perp_dot(self.a - from), way.perp_dot(self.b - from))
    }

    /// Whether a disc of `radius` overlaps it anywhere on the way from `from` to `to`.
    #[inline]
    pub(crate) fn blocks(&self, from: Vec2, to: Vec2, radius: f32) -> bool {
        let reach = radius + self.radius;
        let near = |point: Vec2, start: Vec2, end: Vec2| {
            math::nearest_on_segment(point, start, end).distance_squared(point) < reach * reach
        };
        self.is_crossed(from, to)
            || near(self.a, from, to)
            || near(self.b, from, to)
            || near(from, self.a, self.b)
            || near(to, self.a, self.b)
    }

    /// Where a disc of `radius` that moves by `step` from `from` first touches it.
    pub(super) fn touch(&self, from: Vec2, step: Vec2, radius: f32) -> Option<Touch> {
        let ((normal, gap), (way, length)) = (self.away(from), step.normalize_and_length());
        // An edge is convex, so whatever is not closing in on it never will.
        if normal.dot(step) > -1e-4 * radius || gap - radius > length {
            return None;
        }
        if gap <= radius {
            return Some(Touch { share: 0.0, normal });
        }
        let (reach, along) = (radius + self.radius, self.b - self.a);
        let to_end = |end: Vec2| {
            let (ahead, aside) = (way.dot(end - from), way.perp_dot(end - from));
            (ahead > 0.0 && aside.abs() < reach).then(|| ahead - (reach * reach - aside * aside).sqrt())
        };
        let to_side = along.perp().try_normalize().and_then(|side| {
            let height = side.dot(from - self.a);
            // Rounding may put one who rests against the side a hair inside it.
            let distance = ((reach.copysign(height) - height) / side.dot(way)).max(0.0);
            let foot = along.dot(from + way * distance - self.a);
            let is_closing = height * side.dot(way) < 0.0;
            (is_closing && (0.0..=along.length_squared()).contains(&foot)).then_some(distance)
        });
        let distance = [to_side, to_end(self.a), to_end(self.b)]
            .into_iter()
            .flatten()
            .fold(f32::INFINITY, f32::min)
            .max(0.0);
        (distance <= length)
            .then(|| Touch { share: distance / length, normal: self.away(from + way * distance).0 })
    }
}

impl Bounded for Edge {
    fn bounds(&self) -> Bounds {
        Bounds { min: self.a.min(self.b) - self.radius, max: self.a.max(self.b) + self.radius }
    }

    fn rank(&self) -> [u32; 5] {
        [self.a.x, self.a.y, self.b.x, self.b.y, self.radius].map(f32::to_bits)
    }
}
