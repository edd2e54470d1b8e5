//! Measures the gaps between the walls round a body.

use crate::{
    Body,
    walls::{Edge, Walls},
};
use glam::Vec2;

/// The widest gap that is a bottleneck, and the widest in which two cannot pass, in radii.
pub(super) const MAX_WIDTH: f32 = 9.0;
const SINGLE_LANE: f32 = 4.2;

/// If the wall that `body` is by leaves only a narrow gap to another, whether that is a single lane.
pub(super) fn find(walls: &Walls, body: &Body) -> Option<bool> {
    let own = walls.nearest_edge(body.position, MAX_WIDTH * body.radius)?;
    let surface = |edge: &Edge, point: Vec2| {
        let (normal, distance) = edge.away(point);
        point - normal * distance
    };
    // The sides of one wall face each other too, but have no free ground between them.
    let is_free = |middle: Vec2| walls.is_clear(middle, middle, 0.5 * body.radius) && !walls.contains(middle);
    let (foot, mut narrowest) = (surface(&own, body.position), f32::INFINITY);
    walls.near(foot, MAX_WIDTH * body.radius, |other| {
        let far = surface(other, foot);
        let near = surface(&own, far);
        if (1.9 * body.radius..narrowest).contains(&near.distance(far)) && is_free(near.midpoint(far)) {
            narrowest = near.distance(far);
        }
    });
    narrowest.is_finite().then_some(narrowest < SINGLE_LANE * body.radius)
}

/// Whether `point` has a wall within `reach` on both sides of `direction`.
pub(super) fn is_between_walls(walls: &Walls, point: Vec2, direction: Vec2, reach: f32) -> bool {
    [reach, -reach].iter().all(|&side| !walls.is_clear(point, point + direction.perp() * side, 0.0))
}
