use glam::Vec2;
use serde::{Deserialize, Serialize};

/// An axis-aligned bounding box.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Bounds {
    pub min: Vec2,
    pub max: Vec2,
}

impl Bounds {
    pub const EMPTY: Self = Self { min: Vec2::INFINITY, max: Vec2::NEG_INFINITY };

    pub fn around(points: impl IntoIterator<Item = Vec2>) -> Self {
        points.into_iter().fold(Self::EMPTY, |bounds, point| bounds.union(Self { min: point, max: point }))
    }

    pub fn union(self, other: Self) -> Self {
        Self { min: self.min.min(other.min), max: self.max.max(other.max) }
    }

    pub fn inflate(self, margin: f32) -> Self {
        Self { min: self.min - margin, max: self.max + margin }
    }

    /// Boxes that only touch overlap too.
    #[inline]
    pub fn overlaps(&self, other: &Self) -> bool {
        (self.min.cmple(other.max) & self.max.cmpge(other.min)).all()
    }

    /// How far `point` lies outside it.
    pub fn distance(&self, point: Vec2) -> f32 {
        point.max(self.min).min(self.max).distance(point)
    }

    /// Whether a disc of `radius` may touch it on the way from `from` to `to`.
    #[inline]
    pub fn is_near(&self, from: Vec2, to: Vec2, radius: f32) -> bool {
        let (min, max, way) = (self.min - radius, self.max + radius, to - from);
        let (middle, half) = (0.5 * (min + max), 0.5 * (max - min));
        (from.min(to).cmple(max) & from.max(to).cmpge(min)).all()
            && (way == Vec2::ZERO || way.perp_dot(middle - from).abs() <= 1.001 * half.dot(way.perp().abs()))
    }
}

/// What a [`Bvh`](super::bvh::Bvh) can hold.
pub(crate) trait Bounded: Clone + PartialEq {
    fn bounds(&self) -> Bounds;

    /// Breaks ties, so that the tree does not depend on the order of its items. It can be left out for items whose
    /// order decides nothing.
    fn rank(&self) -> [u32; 5] {
        [0; 5]
    }
}

impl Bounded for Bounds {
    fn bounds(&self) -> Bounds {
        *self
    }
}
