//! Places the portals on a border between two chunks: at least one in every opening that a body fits through.

use super::limits::clearance;
use crate::walls::{Bounds, Edge, Walls};
use glam::Vec2;

/// A portal serves a shorter stretch of the border where more than this many edges are near it.
const MAX_NEARBY_EDGES: usize = 48;

/// No stretch of fewer radii than this is divided.
const MIN_STRETCH: f32 = 6.0;

/// The places along a stretch at which rough ground is compared, from the middle outwards.
const SAMPLES: [f32; 9] = [0.5, 0.39, 0.61, 0.28, 0.72, 0.17, 0.83, 0.06, 0.94];

/// The portals on the border that runs up an axis from `from` to `to`.
pub(super) fn place(walls: &Walls, from: Vec2, to: Vec2, radius: f32) -> Vec<Vec2> {
    let (along, length) = ((to - from).normalize().round(), (to - from).max_element());
    let (reach, mut blocked) = (clearance(radius, from.abs().max(to.abs())), Vec::new());
    walls.any_in(Bounds { min: from, max: to }.inflate(reach), |edge| {
        blocked.extend(blocked_span(edge, from, along, reach));
        false
    });
    blocked.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
    blocked.push((length, length));

    let (mut portals, mut start) = (Vec::new(), 0.0_f32);
    for (first, last) in blocked {
        let (one, other) = (from + along * start, from + along * first.min(length));
        if start < first.min(length) && !walls.contains(one.midpoint(other)) {
            add(walls, one, other, 0.5 * length, radius, &mut portals);
        }
        start = start.max(last);
    }
    portals.retain(|&portal| portal != from && portal != to);
    portals.dedup();
    portals
}

/// Adds portals to the opening from `from` to `to`, at most `spacing` apart.
fn add(walls: &Walls, from: Vec2, to: Vec2, spacing: f32, radius: f32, portals: &mut Vec<Vec2>) {
    let (middle, length, mut nearby) = (from.midpoint(to), (to - from).max_element(), 0);
    let area = Bounds::around([middle]).inflate(0.5 * length);
    let is_crowded = |_: &Edge| {
        nearby += 1;
        nearby > MAX_NEARBY_EDGES
    };
    let can_divide = length > MIN_STRETCH * radius && middle != from && middle != to;
    if can_divide && (length > spacing || walls.any_in(area, is_crowded)) {
        add(walls, from, middle, spacing, radius, portals);
        add(walls, middle, to, spacing, radius, portals);
    } else {
        // A road across rough ground needs a portal on it.
        let cost = |point: &Vec2| walls.map_at(*point).and_then(|map| map.cost_at(*point));
        portals.extend(SAMPLES.into_iter().map(|fraction| from + (to - from) * fraction).min_by_key(cost));
    }
}

/// The distances from `origin`, in the direction `along`, between which a point is within `reach` of `edge`.
fn blocked_span(edge: &Edge, origin: Vec2, along: Vec2, reach: f32) -> Option<(f32, f32)> {
    let local = |point: Vec2| Vec2::new(along.dot(point - origin), along.perp_dot(point - origin));
    let (a, b, reach) = (local(edge.a), local(edge.b), reach + edge.radius);
    let (mut first, mut last) = (f32::INFINITY, f32::NEG_INFINITY);
    let mut cover = |x: f32| (first, last) = (first.min(x), last.max(x));
    // The capsule is convex, so the span ends on its round ends or on its straight sides.
    for end in [a, b].into_iter().filter(|end| end.y.abs() <= reach) {
        let half = (reach * reach - end.y * end.y).sqrt();
        cover(end.x - half);
        cover(end.x + half);
    }
    let way = (b - a) / a.distance(b);
    for offset in [way.perp() * reach, way.perp() * -reach] {
        let (start, end) = (a + offset, b + offset);
        if (start.y < 0.0) != (end.y < 0.0) {
            cover(start.x - start.y * (way.x / way.y));
        }
    }
    (first < last).then_some((first, last))
}
