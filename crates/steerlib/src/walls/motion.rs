//! Moving a disc among walls.

use super::Walls;
use glam::Vec2;

/// Walls stop a body at this fraction of its radius, so that it fits a gap of exactly its own width.
const COLLISION_RADIUS: f32 = 0.995;

/// How often one step may glance off a wall, or be pushed out of one.
const ITERATIONS: usize = 4;

impl Walls {
    /// Moves a disc for `dt` seconds, sliding along whatever it meets. Returns its new position and velocity.
    ///
    /// The whole way is swept, so it passes through nothing at any speed.
    #[doc(alias = "move_and_slide")]
    pub fn slide(&self, mut position: Vec2, mut velocity: Vec2, dt: f32, radius: f32) -> (Vec2, Vec2) {
        let (radius, mut left, mut last_normal) = (collision_radius(radius, position), dt, Vec2::ZERO);
        for _ in 0..ITERATIONS {
            if velocity == Vec2::ZERO {
                break;
            }
            let (step, touch) = (velocity * left, self.cast(position, velocity * left, radius));
            let reached = position + step * touch.map_or(1.0, |(touch, _)| touch.share);
            // The last line of defence against rounding, for bodies that are tiny beside their coordinates.
            if step.length_squared() > 0.25 * radius * radius && self.crosses(position, reached) {
                return (position, Vec2::ZERO);
            }
            let Some((touch, _)) = touch else { return (reached, velocity) };
            (position, left) = (reached, left * (1.0 - touch.share));
            velocity -= touch.normal * velocity.dot(touch.normal).min(0.0);
            if velocity.dot(last_normal) < -1e-3 * velocity.length() {
                // Wedged between two walls.
                velocity = Vec2::ZERO;
            }
            last_normal = touch.normal;
        }
        (position, velocity)
    }

    /// A place near `position` where a disc of `radius` is out of all walls, or as far out as a tight spot allows.
    #[doc(alias = "nearest_free_point", alias = "depenetrate")]
    pub fn free(&self, position: Vec2, radius: f32) -> Vec2 {
        let radius = collision_radius(radius, position);
        if self.is_clear(position, position, 0.999 * radius) && !self.contains(position) {
            return position;
        }
        let mut position = if self.is_embedded(position, radius) {
            self.nearest_exit(position, radius).unwrap_or(position)
        } else {
            position
        };
        for _ in 0..ITERATIONS {
            let (mut push, mut count) = (Vec2::ZERO, 0.0);
            self.near(position, 0.999 * radius, |edge| {
                let (normal, gap) = edge.away(position);
                (push, count) = (push + normal * (radius - gap), count + 1.0);
            });
            if count == 0.0 || !self.is_clear(position, position + push / count, 0.0) {
                break;
            }
            position += push / count;
        }
        position
    }

    /// Whether `point` is inside a wall, or so close to its surface that the way out is in doubt.
    pub(super) fn is_embedded(&self, point: Vec2, radius: f32) -> bool {
        self.contains(point) || !self.is_clear(point, point, 1e-3 * radius)
    }

    fn crosses(&self, from: Vec2, to: Vec2) -> bool {
        self.any(from, to, 0.0, |edge| edge.is_crossed(from, to))
    }
}

/// The radius at which walls stop a body. Even a point keeps a few rounding errors away.
fn collision_radius(radius: f32, position: Vec2) -> f32 {
    (COLLISION_RADIUS * radius).max(1e-6 * position.abs().max_element()).max(1e-6)
}
