use glam::Vec2;
use serde::{Deserialize, Serialize};

/// A 2D affine frame, in scalar arithmetic. `glam`'s matrices take a different code path on each processor.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[doc(alias = "Affine2")]
pub struct Frame {
    /// Where the frame's +x points.
    pub x_axis: Vec2,
    /// Where the frame's +y points.
    pub y_axis: Vec2,
    /// Where the frame's origin lies.
    pub origin: Vec2,
}

impl Frame {
    /// The world's own frame.
    pub const IDENTITY: Self = Self { x_axis: Vec2::X, y_axis: Vec2::Y, origin: Vec2::ZERO };

    /// Carries a direction out of this frame.
    #[inline]
    pub fn vector(&self, local: Vec2) -> Vec2 {
        self.x_axis * local.x + self.y_axis * local.y
    }

    /// Carries a point out of this frame.
    #[inline]
    pub fn point(&self, local: Vec2) -> Vec2 {
        self.vector(local) + self.origin
    }

    /// Carries a frame out of this one.
    pub fn frame(&self, local: &Self) -> Self {
        Self {
            x_axis: self.vector(local.x_axis),
            y_axis: self.vector(local.y_axis),
            origin: self.point(local.origin),
        }
    }

    /// The frame that undoes this one, or `None` if this one is flat or not finite.
    pub fn inverse(&self) -> Option<Self> {
        let area = self.x_axis.perp_dot(self.y_axis);
        let x_axis = Vec2::new(self.y_axis.y, -self.x_axis.y) / area;
        let y_axis = Vec2::new(-self.y_axis.x, self.x_axis.x) / area;
        let origin = -(x_axis * self.origin.x + y_axis * self.origin.y);
        (x_axis.is_finite() && y_axis.is_finite() && origin.is_finite()).then_some(Self {
            x_axis,
            y_axis,
            origin,
        })
    }
}
