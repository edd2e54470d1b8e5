//! Where one person is bound when they decide.

use super::{Scene, Shape, Walker};
use glam::Vec2;

/// Someone with no goal aims this many metres along their wish.
const AIMLESS: f32 = 4.0;

/// A best place pulls only while it lies within the angle of this cosine from the way.
const AHEAD: f32 = 0.7;

/// People settle when they are this many metres from a line or a circle.
pub(super) const SETTLING: f32 = 0.8;

/// People slow down when they are this many seconds from a line or a circle.
const LAST_STEPS: f32 = 1.0;

/// A walker's wishes, as offsets from where they stand.
pub(super) struct Course {
    pub position: Vec2,
    pub to_goal: Vec2,
    pub shape: Shape,
    /// To the nearest point of the shape if that is in sight, or else along the wish as far as the waypoint.
    pub to_aim: Vec2,
    /// The unit vector of `to_aim`.
    pub way: Vec2,
    /// The top speed, which falls near the goal.
    pub speed: f32,
    pub is_settling: bool,
}

impl Course {
    pub fn new(scene: &Scene, walker: &Walker) -> Self {
        let me = &scene.grid.members()[walker.index];
        let (position, shape, wished) = (me.position, walker.shape, walker.wish.normalize_or(me.heading));
        let to_goal = walker.goal.map_or(wished * AIMLESS * scene.metre, |goal| goal - position);
        let has_shape = shape != Shape::Point && walker.goal.is_some();
        let to_shape = has_shape
            .then(|| shape.offset(to_goal))
            .filter(|&offset| scene.walls.is_clear(position, position + offset, 0.9 * me.radius));
        let (to_aim, speed) = match to_shape {
            Some(offset) => (offset, walker.speed.min(offset.length() / LAST_STEPS.max(scene.dt))),
            None => {
                let leg = walker.waypoint.map_or(to_goal, |waypoint| waypoint - position);
                (wished * leg.length(), walker.wish.length())
            }
        };
        let is_settling = to_shape.is_some_and(|offset| offset.length() < SETTLING * scene.metre);
        Self { position, to_goal, shape, to_aim, way: to_aim.normalize_or(wished), speed, is_settling }
    }

    /// Whether `place` lies ahead, and nearer to the aim than the walker is.
    pub fn leads_to(&self, place: Vec2) -> bool {
        place.dot(self.way) > AHEAD * place.length()
            && place.distance_squared(self.to_aim) < self.to_aim.length_squared()
    }
}
