use glam::Vec2;

/// A point that routes may turn at.
///
/// A shortest route only ever grazes a corner, so a dot product rules out most links before any line of sight is tested.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Node {
    pub position: Vec2,
    /// Out of the corner.
    normal: Vec2,
    /// The square of the sine of the steepest angle at which a line through it still grazes the corner.
    grazing: f32,
    /// The square of the distance within which any line counts.
    close: f32,
}

impl Node {
    /// A vertex of a polygon round a corner, which turns there by twice the angle that has this `sine`. A line that is
    /// shorter than `close` may start inside the polygon, and so need not be a tangent.
    pub fn corner(position: Vec2, normal: Vec2, sine: f32, close: f32) -> Self {
        let grazing = sine + 0.02;
        Self { position, normal, grazing: grazing * grazing, close: close * close }
    }

    /// A node on open ground, with links in any direction up to `range`.
    pub fn open(position: Vec2, range: f32) -> Self {
        Self { position, normal: Vec2::ZERO, grazing: -1.0, close: range * range }
    }

    /// Whether a shortest route may reach or leave it by the line `way`.
    #[inline]
    pub fn is_tangent(&self, way: Vec2) -> bool {
        let (rise, squared) = (self.normal.dot(way), way.length_squared());
        (rise * rise <= self.grazing * squared) | (squared < self.close)
    }
}
