use glam::Vec2;
use serde::{Deserialize, Serialize};

/// The shape of the world: an endless plane, or a rectangle whose opposite edges are joined.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[doc(alias = "torus", alias = "periodic_boundary")]
#[serde(from = "Option<(Vec2, Vec2)>", into = "Option<(Vec2, Vec2)>")]
pub struct Space {
    corners: Option<(Vec2, Vec2)>,
}

impl Space {
    /// The endless plane.
    pub const OPEN: Self = Self { corners: None };

    /// A world that wraps around, or `None` unless the rectangle is finite and has an area.
    pub fn wrapping(min: Vec2, max: Vec2) -> Option<Self> {
        ((max - min).is_finite() && min.cmplt(max).all()).then_some(Self { corners: Some((min, max)) })
    }

    /// The lowest and highest corner, if the world wraps.
    #[inline]
    pub fn corners(self) -> Option<(Vec2, Vec2)> {
        self.corners
    }

    /// The shortest offset from one point to another, across a wrap edge if that is shorter.
    #[inline]
    pub fn offset(self, from: Vec2, to: Vec2) -> Vec2 {
        let offset = to - from;
        let Some((min, max)) = self.corners else { return offset };
        let size = max - min;
        let short = offset.abs().cmple(0.5 * size);
        if short.all() {
            offset
        } else {
            Vec2::select(short, offset, offset - size * (offset / size).round())
        }
    }

    /// The same place as `point`, from `min` up to but not including `max`.
    #[inline]
    pub fn wrap(self, point: Vec2) -> Vec2 {
        let Some((min, max)) = self.corners else { return point };
        let inside = point.cmpge(min) & point.cmplt(max);
        if inside.all() {
            return point;
        }
        let wrapped = min + (point - min).rem_euclid(max - min);
        // Rounding can land on `max` itself.
        Vec2::select(inside, point, Vec2::select(wrapped.cmplt(max), wrapped, min))
    }
}

impl From<Option<(Vec2, Vec2)>> for Space {
    /// It wraps between two corners, if they are valid.
    fn from(corners: Option<(Vec2, Vec2)>) -> Self {
        corners.and_then(|(min, max)| Self::wrapping(min, max)).unwrap_or(Self::OPEN)
    }
}

impl From<Space> for Option<(Vec2, Vec2)> {
    fn from(space: Space) -> Self {
        space.corners
    }
}
