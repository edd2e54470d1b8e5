//! Spreads a crowd out at a corner. Every route cuts it at the same point, and one point lets only a single file
//! through.

use super::OrcaAgent;
use crate::walls::Walls;
use glam::Vec2;

/// The farthest from a corner that an agent aims, in radii.
const MAX_OFFSET: f32 = 16.0;

/// The fraction of the passage that it may swing across.
const MAX_WIDTH: f32 = 0.75;

/// An agent with less speed loss than this keeps to its route.
const MIN_SPEED_LOSS: f32 = 0.02;

impl OrcaAgent {
    /// Turns its preferred velocity to the outside of the `corner` where its way turns towards `beyond`, in proportion to its speed loss. It
    /// turns by 45° at most, and keeps off the outer wall.
    #[inline]
    pub fn widen_corner(&mut self, [corner, beyond]: [Vec2; 2], walls: &Walls) {
        if self.state.speed_loss < MIN_SPEED_LOSS {
            return;
        }
        let (direction, distance) = (corner - self.body.position).normalize_and_length();
        let side = if direction.perp_dot(beyond - corner) > 0.0 { -1.0 } else { 1.0 };
        let clearance = clearance(walls, corner, direction.perp() * side, self.body.radius);
        let width = (self.state.speed_loss * distance).min(MAX_WIDTH * clearance);
        self.preferred_velocity =
            self.preferred_velocity.rotate(Vec2::new(distance, side * width).normalize_or(Vec2::X));
    }
}

/// How far a body can go from `corner` before it meets a wall, within 60° of `outward`.
fn clearance(walls: &Walls, corner: Vec2, outward: Vec2, radius: f32) -> f32 {
    let (max_offset, mut clearance) = (MAX_OFFSET * radius, 2.0 * MAX_OFFSET * radius);
    walls.near(corner + outward * max_offset, max_offset, |edge| {
        let (normal, distance) = edge.away(corner);
        if normal.dot(outward) < -0.5 {
            clearance = clearance.min(distance - radius);
        }
    });
    clearance.max(0.0)
}
