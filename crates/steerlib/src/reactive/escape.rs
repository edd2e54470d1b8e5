use crate::{Body, math, steer, walls::Walls};
use glam::Vec2;
use std::f32::consts::TAU;

/// How many directions are compared.
const DIRECTIONS: usize = 16;

/// A body looks twice as far as its threat is, but within these many radii.
const REACH: (f32, f32) = (12.0, 64.0);

/// It means to pass the threat's centre at this many radii. Each unit less counts as so many of distance lost.
const MARGIN: (f32, f32) = (6.0, 4.0);

/// Each unit of a run counts as this much distance from the threat, and as this much more if it is the way that the
/// body is already going. So it keeps to open ground, and does not dither.
const OPENNESS: f32 = 0.3;
const PERSISTENCE: f32 = 0.3;

/// The velocity `away` from a threat at `offset` that moves at `velocity`, unless a wall is in that way.
///
/// Then it is that of the straight run which ends farthest from the threat and does not let it catch up. So a body
/// breaks out of a corner along a wall.
pub fn escape(body: &Body, walls: &Walls, away: Vec2, offset: Vec2, velocity: Vec2) -> Vec2 {
    let reach = (2.0 * offset.length())
        .max(REACH.0 * body.radius)
        .min(REACH.1 * body.radius)
        .max(body.braking_distance(body.max_speed));
    let cast = |way: Vec2| walls.cast(body.position, way * reach, 0.9 * body.radius).map(|(touch, _)| touch);
    let Some(wall) = away.try_normalize().and_then(cast) else { return away };
    let run = |index: usize| {
        // Two of them lie along the wall.
        let way = wall.normal.rotate(math::direction(TAU * index as f32 / DIRECTIONS as f32));
        let length = cast(way).map_or(1.0, |touch| touch.share) * reach;
        let abreast = way.dot(offset).max(0.0).min(length);
        let miss = offset.distance(way * abreast) - velocity.length() * abreast / body.max_speed;
        let risk = MARGIN.1 * ((MARGIN.0 * body.radius).min(offset.length()) - miss).max(0.0);
        let persistence = PERSISTENCE * length * way.dot(body.velocity) / body.max_speed;
        (offset.distance(way * length) + OPENNESS * length - risk + persistence, way, length)
    };
    let best = (0..DIRECTIONS).map(run).max_by(|one, other| one.0.total_cmp(&other.0));
    best.map_or(away, |(_, way, length)| {
        way * away.length().min(if length < reach {
            steer::stopping_speed(body, length)
        } else {
            f32::INFINITY
        })
    })
}
