//! The last steps to a line or a circle.

use super::{Scene, Walker, course::Course, log_objective, outlook::Outlook};
use crate::math;
use glam::Vec2;

/// The shape's extent, in metres. With a wider one, a crowded line buckles into a zigzag.
const EXTENT: f32 = 0.35;

/// The slope of the objective is measured over this many metres to each side.
const PROBE: f32 = 0.02;

/// A decision moves someone this many metres for each unit of slope. More would overshoot.
const MOBILITY: f32 = 0.07;

/// Such a move takes at least this many seconds.
const SHORTEST_MOVE: f32 = 0.25;

/// The slowest and the fastest that people shuffle, in metres a second.
const SLOWEST: f32 = 0.025;
const FASTEST: f32 = 0.7;

/// The velocity of someone at a line or a circle. They descend the objective, which spreads them along it.
pub(super) fn settle(scene: &Scene, walker: &Walker, course: &Course, outlook: &Outlook) -> Vec2 {
    let extent = Vec2::splat(EXTENT * scene.metre);
    let value = |place: Vec2| {
        log_objective(outlook.crowding(place), course.shape.offset(course.to_goal - place), extent)
    };
    let fall =
        |axis: Vec2| (value(-axis * PROBE * scene.metre) - value(axis * PROBE * scene.metre)) / (2.0 * PROBE);
    let seconds = walker.habits.interval.max(scene.dt).max(SHORTEST_MOVE);
    let velocity = Vec2::new(fall(Vec2::X), fall(Vec2::Y)) * (MOBILITY / seconds);
    if velocity.length() > SLOWEST { math::limit(velocity, FASTEST) * scene.metre } else { Vec2::ZERO }
}
