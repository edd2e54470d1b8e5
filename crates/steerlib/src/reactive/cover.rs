use crate::{
    Body,
    walls::{Edge, Walls},
};
use glam::Vec2;

/// The nearest place where all of `body` is out of sight of `threat`, `gap` behind a wall that is within `reach`.
pub fn hiding_place(body: &Body, walls: &Walls, threat: Vec2, gap: f32, reach: f32) -> Option<Vec2> {
    let (mut best, mut least) = (None, f32::INFINITY);
    walls.near(body.position, reach, |edge| {
        let spot = behind(edge, threat, body.position, body.radius + gap);
        let distance = spot.distance(body.position);
        if distance < least && is_hidden(walls, threat, spot, body.radius) && has_room(walls, body, spot) {
            (best, least) = (Some(spot), distance);
        }
    });
    best
}

/// The place `clearance` off the far side of `edge` that is nearest to `position`, but well in from the ends.
fn behind(edge: &Edge, threat: Vec2, position: Vec2, clearance: f32) -> Vec2 {
    let (foot, away) = match (edge.b - edge.a).try_normalize() {
        Some(along) => {
            let inset = along * (3.0 * clearance).min(0.5 * edge.a.distance(edge.b));
            let foot = Edge::new(edge.a + inset, edge.b - inset, 0.0).nearest(position);
            (foot, along.perp() * along.perp_dot(foot - threat).signum())
        }
        None => (edge.a, (edge.a - threat).normalize_or(Vec2::X)),
    };
    foot + away * (edge.radius + clearance)
}

fn is_hidden(walls: &Walls, threat: Vec2, spot: Vec2, radius: f32) -> bool {
    let flank = (spot - threat).perp().normalize_or_zero() * radius;
    [spot - flank, spot, spot + flank].into_iter().all(|part| !walls.is_clear(threat, part, 0.0))
}

/// The far side of a map's border is no use to a body that is on the map.
fn has_room(walls: &Walls, body: &Body, spot: Vec2) -> bool {
    walls.map_at(spot).is_some() == walls.map_at(body.position).is_some()
        && !walls.contains(spot)
        && walls.nearest(spot, 0.99 * body.radius).is_none()
}
