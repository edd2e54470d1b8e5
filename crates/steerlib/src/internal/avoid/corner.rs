//! Taking a corner abreast. Every route cuts it at the same point, and one point lets only a single file through.

use super::Walker;
use crate::{route::Route, walls::Walls};
use glam::Vec2;

/// The farthest from a corner that a walker aims, in radii.
const WIDEST: f32 = 16.0;

/// One who has been losing less than this share of its speed keeps to its route.
const FREE: f32 = 0.02;

impl Walker {
    /// Turns its wish to the outside of the next bend in `route`, the more so the more it is held up. It turns by 45°
    /// at most, and never aims beyond the middle of the passage.
    #[inline]
    pub fn swing_wide(&mut self, route: &Route, walls: &Walls) {
        if self.manner.held_up < FREE {
            return;
        }
        let mut points = route.points();
        let (Some(corner), Some(beyond)) = (points.next(), points.next()) else { return };
        let (way, distance) = (corner - self.body.position).normalize_and_length();
        let side = if way.perp_dot(beyond - corner) > 0.0 { -1.0 } else { 1.0 };
        let room = room(walls, corner, way.perp() * side, self.body.radius);
        let width = (self.manner.held_up * distance).min(0.5 * room);
        self.wish = self.wish.rotate(Vec2::new(distance, side * width).normalize_or(Vec2::X));
    }
}

/// How far a body can go from `corner` before it meets a wall, within 60° of `outward`.
fn room(walls: &Walls, corner: Vec2, outward: Vec2, radius: f32) -> f32 {
    let (widest, mut room) = (WIDEST * radius, 2.0 * WIDEST * radius);
    walls.near(corner + outward * widest, widest, |edge| {
        let (normal, distance) = edge.away(corner);
        if normal.dot(outward) < -0.5 {
            room = room.min(distance - radius);
        }
    });
    room.max(0.0)
}
