//! What can be reached, which the hierarchy says with no search.

use super::{
    Candidate, SIGHT_LINE, Trip,
    endpoints::{Goal, Start},
    hierarchy::Hierarchy,
};
use crate::walls::{Edge, Link};
use glam::Vec2;

/// The most goals inside walls that are tried, and the most places on the surface for each.
const MAX_GOALS: usize = 8;
const MAX_TRIES: usize = 256;

/// The most places that are tried for a partial route.
const MAX_NEAREST_TRIES: usize = 4096;

/// Where a body is, and the exits of all the links that it can get to.
pub(super) struct Reach<'a> {
    hierarchy: &'a Hierarchy,
    starts: Vec<Start>,
}

impl<'a> Reach<'a> {
    pub fn new(hierarchy: &'a Hierarchy, Trip { from, radius, .. }: Trip, work: &mut usize) -> Self {
        let mut starts = vec![Start::new(hierarchy, from, radius, work)];
        let entrance =
            |link: &Link| (Goal::new(hierarchy, Candidate::new(link.from, 0), radius, work), link.to);
        let (mut links, mut done): (Vec<_>, _) = (hierarchy.walls.links().iter().map(entrance).collect(), 0);
        while let Some(start) = starts.get(done).filter(|_| !links.is_empty()) {
            *work += links.len() / 4;
            let taken: Vec<_> =
                links.extract_if(.., |(entrance, _)| start.reaches(hierarchy, entrance)).collect();
            starts.extend(taken.iter().map(|&(_, exit)| Start::new(hierarchy, exit, radius, work)));
            done += 1;
        }
        Self { hierarchy, starts }
    }

    /// Where the body would stand for `point`, if there is a way there.
    pub fn place(&self, point: Vec2, work: &mut usize) -> Option<Vec2> {
        let goal = Goal::new(self.hierarchy, Candidate::new(point, 0), self.starts[0].radius, work);
        self.starts.iter().any(|start| start.reaches(self.hierarchy, &goal)).then_some(goal.position)
    }
}

/// Whether there is a way from the start of `trip` to any of `goals`.
pub(super) fn any(hierarchy: &Hierarchy, trip: Trip, goals: &[Candidate], work: &mut usize) -> bool {
    let reach = Reach::new(hierarchy, trip, work);
    goals.iter().any(|goal| reach.place(goal.position, work).is_some())
}

/// The place that can be reached nearest to a goal that cannot.
pub(super) fn nearest(hierarchy: &Hierarchy, trip: Trip, work: &mut usize) -> Vec2 {
    let spot = first_beside_walls(hierarchy, trip, MAX_NEAREST_TRIES, |_| true, work);
    let is_no_farther = |spot: &Vec2| spot.distance(trip.to) <= trip.from.distance(trip.to) + trip.radius;
    spot.filter(is_no_farther).unwrap_or(trip.from)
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
    let is_same_wall = |spot: Vec2| {
        let surface = spot.move_towards(to, radius);
        (1..16).all(|sample| is_walled(to.lerp(surface, sample as f32 / 16.0)))
    };
    first_beside_walls(hierarchy, trip, MAX_TRIES, is_same_wall, work)
}

/// Tries the places beside walls, from the goal outwards, until one `is_wanted` and can be reached.
fn first_beside_walls(
    hierarchy: &Hierarchy,
    trip: Trip,
    max_tries: usize,
    is_wanted: impl Fn(Vec2) -> bool,
    work: &mut usize,
) -> Option<Vec2> {
    let (walls, Trip { to, radius, .. }, reach) = (&hierarchy.walls, trip, Reach::new(hierarchy, trip, work));
    let (mut inner, mut outer, mut tries) = (-1.0, 4.0 * radius, 0);
    // The start itself is outside the wall, so no surface beyond it is the nearest.
    while inner < to.distance(trip.from) && tries < max_tries {
        let mut edges = Vec::new();
        walls.near(to, outer, |edge| edges.push((edge.away(to).1.abs(), *edge)));
        edges.retain(|(distance, _)| inner < *distance && *distance <= outer);
        edges.sort_by(|one, other| one.0.total_cmp(&other.0));
        for spot in edges.iter().flat_map(|(_, edge)| beside(edge, to, radius)).take(max_tries - tries) {
            (tries, *work) = (tries + 1, *work + 8 * SIGHT_LINE);
            if !walls.contains(spot)
                && is_wanted(spot)
                && let Some(place) = reach.place(spot, work)
            {
                return Some(place);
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
