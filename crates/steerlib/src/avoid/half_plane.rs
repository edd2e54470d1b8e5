//! The velocities that keep clear of one neighbour (van den Berg, Guy, Lin and Manocha, 2011).

use glam::Vec2;

/// The velocities whose part along `normal` is at least `least`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct HalfPlane {
    /// The unit vector that points into the allowed side.
    pub normal: Vec2,
    /// The least speed along it. It is negative if standing still is allowed.
    pub least: f32,
}

impl HalfPlane {
    /// The velocities with at least `least` along the unit vector `normal`.
    #[inline]
    pub fn new(normal: Vec2, least: f32) -> Self {
        Self { normal, least }
    }

    /// How far `velocity` lies outside. It is negative inside.
    #[inline]
    pub fn violation(self, velocity: Vec2) -> f32 {
        self.least - self.normal.dot(velocity)
    }
}

/// The least change to the velocity `closing`, relative to a neighbour at `offset`, after which their centres stay
/// `clearance` apart for `horizon` seconds. Its `least` is negative if there is room to spare.
///
/// Two that are that near already may come no nearer. `offset` must not be zero.
#[inline]
pub fn escape(offset: Vec2, closing: Vec2, clearance: f32, horizon: f32) -> HalfPlane {
    let tangent_squared = offset.length_squared() - clearance * clearance;
    if tangent_squared <= 0.0 {
        let normal = -offset.normalize_or(Vec2::X);
        return HalfPlane::new(normal, -normal.dot(closing));
    }
    // The velocities that collide form a cone round the neighbour, whose tip is cut off by a disc.
    let from_disc = closing - offset / horizon;
    let along = from_disc.dot(offset);
    if along < 0.0 && along * along > clearance * clearance * from_disc.length_squared() {
        let (normal, distance) = from_disc.normalize_and_length();
        return HalfPlane::new(normal, clearance / horizon - distance);
    }
    let side = if offset.perp_dot(closing) > 0.0 { 1.0 } else { -1.0 };
    let normal =
        (offset.perp() * (side * tangent_squared.sqrt()) - offset * clearance) / offset.length_squared();
    HalfPlane::new(normal, -normal.dot(closing))
}
