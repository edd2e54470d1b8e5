//! Angles and directions that come out the same on every processor.
//!
//! The standard library's sine and cosine differ between platforms, and `glam` uses them.

use glam::Vec2;
use rand::{Rng, RngExt};

/// The unit vector at `radians` anticlockwise from +x.
pub fn direction(radians: f32) -> Vec2 {
    let (sin, cos) = libm::sincosf(radians);
    Vec2::new(cos, sin)
}

/// The angle of `vector` from +x, in -π..=π.
pub fn angle(vector: Vec2) -> f32 {
    libm::atan2f(vector.y, vector.x)
}

/// A direction of its own for each `id`. Consecutive ids lie a golden angle apart, so any run of them fans
/// out evenly.
#[doc(alias = "golden_angle")]
pub fn fan(id: u64) -> Vec2 {
    let turn = (id.wrapping_mul(crate::random::GOLDEN) >> 40) as f32 / (1 << 24) as f32;
    direction(turn * std::f32::consts::TAU)
}

/// A draw from the standard normal distribution (Box and Muller).
pub fn normal(rng: &mut impl Rng) -> f32 {
    let length = (-2.0 * libm::logf(1.0 - rng.random::<f32>())).sqrt();
    length * libm::cosf(std::f32::consts::TAU * rng.random::<f32>())
}

/// The unit vector at half the angle of the unit vector `heading`, up to sign: the `(w, z)` of its
/// quaternion.
#[inline]
pub fn half_turn(heading: Vec2) -> Vec2 {
    // The two are parallel, and each cancels to zero where the other is at its best. Their sum needs no branch.
    let (east, west) = (
        Vec2::new(1.0 + heading.x, heading.y),
        Vec2::new(heading.y.abs(), (1.0 - heading.x).copysign(heading.y)),
    );
    (east + west).normalize()
}

/// `vector`, shortened to `length` if it is longer.
///
/// It has no branch. In a crowd, whether a limit applies is unpredictable, and a misprediction costs more than a root.
#[inline]
#[doc(alias = "clamp_length", alias = "truncate")]
pub fn limit(vector: Vec2, length: f32) -> Vec2 {
    let scale = length / vector.length();
    vector * if scale < 1.0 { scale } else { 1.0 }
}

/// The unit vector `from`, turned towards the unit vector `to` by at most `radians`. Left wins a tie.
pub fn turn_towards(from: Vec2, to: Vec2, radians: f32) -> Vec2 {
    let turn = angle(Vec2::new(from.dot(to), from.perp_dot(to) + 0.0));
    if turn.abs() <= radians { to } else { from.rotate(direction(radians.copysign(turn))).normalize() }
}

/// The point between `start` and `end` that is nearest to `point`.
#[inline]
pub fn nearest_on_segment(point: Vec2, start: Vec2, end: Vec2) -> Vec2 {
    let along = end - start;
    let reach = (point - start).dot(along);
    if reach <= 0.0 { start } else { start + along * (reach / along.length_squared()).min(1.0) }
}

/// A field of view, centred on a heading.
#[derive(Clone, Copy, Debug, PartialEq)]
#[doc(alias = "field_of_view")]
pub struct Cone {
    /// The cosine of half the opening, times its own magnitude. That keeps its order and its sign, and lets
    /// a test skip the square root.
    pub(crate) threshold: f32,
}

impl Cone {
    /// Sees all round. The threshold lies past -1, so that rounding leaves no blind spot.
    pub const FULL: Self = Self { threshold: -2.0 };

    /// A cone that opens by `degrees` from edge to edge.
    pub fn from_degrees(degrees: f32) -> Self {
        if degrees >= 360.0 {
            return Self::FULL;
        }
        let cos = libm::cosf(0.5 * degrees.to_radians());
        Self { threshold: cos * cos.abs() }
    }

    /// Whether a viewer that faces the unit vector `heading` sees what lies at `offset` from it.
    #[inline]
    pub fn contains(self, heading: Vec2, offset: Vec2) -> bool {
        let ahead = heading.dot(offset);
        ahead * ahead.abs() >= self.threshold * offset.length_squared()
    }
}
