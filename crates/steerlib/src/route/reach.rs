//! What can be reached, which the hierarchy says with no search.

use super::{
    Candidate, SIGHT_LINE, Trip,
    endpoints::{Goal, Start},
    hierarchy::Hierarchy,
};
use crate::walls::Edge;
use glam::Vec2;

/// The most goals inside walls that are tried, and the most places on the surface for each.
const MAX_GOALS: usize = 8;
const MAX_TRIES: usize = 256;

/// Whether there is a way from the start of `trip` to any of `goals`.
pub(super) fn any(hierarchy: &Hierarchy, trip: Trip, goals: &[Candidate], work: &mut usize) -> bool {
    let start = Start::new(hierarchy, trip.from, trip.radius, work);
    goals.iter().any(|&goal| start.reaches(hierarchy, &Goal::new(hierarchy, goal, trip.radius, work)))
}

/// A place that can be reached beside one of the nearest `goals` that are inside walls, with that goal's tag.
pub(super) fn beside_any_wall(
    hierarchy: &Hierarchy,
    trip: Trip,
    goals: &[Candidate],
    work: &mut usize,
) -> Option<Candidate> {
    let is_in_wall =
        |at: Vec2| hierarchy.walls.contains(at) || !hierarchy.walls.is_clear(at, at, 1e-3 * trip.radius);
    let mut in_walls: Vec<_> = goals.iter().filter(|goal| is_in_wall(goal.position)).collect();
    in_walls.sort_by(|one, other| {
        one.position.distance(trip.from).total_cmp(&other.position.distance(trip.from))
    });
    *work += SIGHT_LINE * goals.len();
    let beside = |goal: &&Candidate| {
        Some(Candidate::new(beside_wall(hierarchy, Trip { to: goal.position, ..trip }, work)?, goal.tag))
    };
    in_walls.iter().take(MAX_GOALS).find_map(beside)
}

/// For a goal inside a wall, the nearest place on the surface of that wall that can be reached.
fn beside_wall(hierarchy: &Hierarchy, trip: Trip, work: &mut usize) -> Option<Vec2> {
    let (walls, Trip { to, radius, .. }) = (&hierarchy.walls, trip);
    let is_walled = |point: Vec2| walls.contains(point) || !walls.is_clear(point, point, 0.5 * radius);
    let start = Start::new(hierarchy, trip.from, radius, work);
    let (mut inner, mut outer, mut tries) = (-1.0, 4.0 * radius, 0);
    // The start itself is outside the wall, so no surface beyond it is the nearest.
    while inner < to.distance(trip.from) && tries < MAX_TRIES {
        let mut edges = Vec::new();
        walls.near(to, outer, |edge| edges.push((edge.away(to).1.abs(), *edge)));
        edges.retain(|(distance, _)| inner < *distance && *distance <= outer);
        edges.sort_by(|one, other| one.0.total_cmp(&other.0));
        for spot in edges.iter().flat_map(|(_, edge)| beside(edge, to, radius)).take(MAX_TRIES - tries) {
            (tries, *work) = (tries + 1, *work + 8 * SIGHT_LINE);
            let surface = spot.move_towards(to, radius);
            let is_same_wall = || (1..16).all(|sample| is_walled(to.lerp(surface, sample as f32 / 16.0)));
            if !walls.contains(spot) && is_same_wall() {
                let goal = Goal::new(hierarchy, Candidate::new(spot, 0), radius, work);
                if start.reaches(hierarchy, &goal) {
                    return Some(goal.position);
                }
            }
        }
        (inner, outer) = (outer, 2.0 * outer);
    }
    None
}

/// The places nearest to `point` where a body touches `edge` from either side, kept off its ends.
fn beside(edge: &Edge, point: Vec2, radius: f32) -> [Vec2; 2] {
    let inset = radius.min(0.5 * edge.a.distance(edge.b));
    let middle =
        Edge::new(edge.a.move_towards(edge.b, inset), edge.b.move_towards(edge.a, inset), edge.radius);
    let normal = (edge.b - edge.a).perp().try_normalize().unwrap_or_else(|| edge.away(point).0);
    [normal, -normal].map(|normal| middle.nearest(point) + normal * (edge.radius + radius))
}
