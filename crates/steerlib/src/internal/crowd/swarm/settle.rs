//! The last steps to a line or a circle.

use super::{SwarmAgent, SwarmContext, approach::Approach, log_objective, surroundings::Surroundings};
use crate::math;
use glam::Vec2;

/// The shape's extent, in metres. With a wider one, a crowded line buckles into a zigzag.
const EXTENT: f32 = 0.35;

/// The slope of the objective is measured over this many metres to each side.
const EPSILON: f32 = 0.02;

/// A decision moves someone this many metres for each unit of slope. More would overshoot.
const DESCENT_RATE: f32 = 0.07;

/// Such a move takes at least this many seconds.
const SHORTEST_MOVE: f32 = 0.25;

/// The slowest and the fastest that people shuffle, in metres a second.
const MIN_SPEED: f32 = 0.025;
const MAX_SPEED: f32 = 0.7;

/// The velocity of someone at a line or a circle. They descend the objective, which spreads them along it.
pub(super) fn settle(
    ctx: &SwarmContext,
    agent: &SwarmAgent,
    approach: &Approach,
    nearby: &Surroundings,
) -> Vec2 {
    let extent = Vec2::splat(EXTENT * ctx.metre);
    let value = |place: Vec2| {
        log_objective(nearby.crowding(place), approach.shape.offset(approach.to_goal - place), extent)
    };
    let descent = |axis: Vec2| {
        (value(-axis * EPSILON * ctx.metre) - value(axis * EPSILON * ctx.metre)) / (2.0 * EPSILON)
    };
    let seconds = agent.params.interval.max(ctx.dt).max(SHORTEST_MOVE);
    let velocity = Vec2::new(descent(Vec2::X), descent(Vec2::Y)) * (DESCENT_RATE / seconds);
    if velocity.length() > MIN_SPEED { math::limit(velocity, MAX_SPEED) * ctx.metre } else { Vec2::ZERO }
}
