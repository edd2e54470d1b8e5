//! Depenetration: getting a disc out of a wall that it was put in, or that has landed on it.

use super::{Bounded, Bounds, Edge, Tiles, Walls, bvh::Bvh, obstacles::Obstacles};
use glam::Vec2;

impl Walls {
    /// The nearest point just outside the walls that `inside` is in, of those behind the fewest other walls. So a
    /// crate that pins someone against a fence never squeezes them through it.
    pub(super) fn nearest_exit(&self, inside: Vec2, radius: f32) -> Option<Vec2> {
        let all = self.bounds();
        let (mut reach, mut farthest) = (2.0 * radius, all.min.distance(all.max));
        let (home, (depth, extent)) = (self.enclosures(inside), containing(&self.obstacles, inside));
        let is_in_tile = self.maps.iter().any(|map| map.cost_at(inside) == Some(Tiles::BLOCKED));
        let is_on_cliff = self.cliffs.as_ref().is_some_and(|cliffs| cliffs.contains(inside));
        let depth = depth + usize::from(is_in_tile) + usize::from(is_on_cliff);
        let (new_depth, new_extent) = containing(&self.newcomers, inside);
        // How many more surfaces lie before `spot` than any way out has to pass: of old walls, and of all.
        let extra_crossings = |spot: Vec2| {
            let met: usize = self.trees().map(|tree| count_hits(tree, inside, spot)).sum();
            let new = count_hits(&self.newcomers.edges, inside, spot);
            [(met + new_depth).saturating_sub(new + depth), met.saturating_sub(depth)]
        };
        loop {
            let (mut best, mut way) = (([usize::MAX; 2], f32::INFINITY), None);
            self.near(inside, reach, |edge| {
                for spot in spots_beside(edge, inside, radius) {
                    let distance = spot.distance(inside);
                    // Whoever is in a wall of a map or of the ground belongs there, not beyond its border.
                    if ([0; 2], distance) < best
                        && self.enclosures(spot) == home
                        && !self.is_embedded(spot, radius)
                    {
                        let cost = (extra_crossings(spot), distance);
                        if cost < best {
                            (best, way) = (cost, Some(spot));
                        }
                    }
                }
            });
            // In a wall of many blocks every way out leads through others, so the search for a better one has to end.
            farthest = farthest.min(extent + 2.0 * new_extent + 4.0 * best.1 + 16.0 * radius);
            if best <= ([0; 2], reach) || reach >= farthest {
                return way;
            }
            reach *= 2.0;
        }
    }

    /// Whether `point` is on a tile map, and whether it is on fenced ground.
    fn enclosures(&self, point: Vec2) -> (bool, bool) {
        (self.map_at(point).is_some(), self.cliffs.as_ref().is_some_and(|cliffs| cliffs.is_fenced_in(point)))
    }
}

/// How many of `obstacles` hold `point`, and the width of the largest that does.
fn containing(obstacles: &Obstacles, point: Vec2) -> (usize, f32) {
    let (mut depth, mut extent) = (0, 0.0_f32);
    obstacles.interiors.any(point, point, 0.0, |interior| {
        if interior.contains(point) {
            let Bounds { min, max } = interior.bounds();
            (depth, extent) = (depth + 1, extent.max(min.distance(max)));
        }
        false
    });
    (depth, extent)
}

/// How many of `edges` the line from `from` to `to` meets.
fn count_hits(edges: &Bvh<Edge>, from: Vec2, to: Vec2) -> usize {
    let mut count = 0;
    edges.any(from, to, 0.0, |edge| {
        count += usize::from(edge.blocks(from, to, 0.0));
        false
    });
    count
}

/// Places just off `edge`: on both sides of its nearest point, and round it in case those are taken.
fn spots_beside(edge: &Edge, point: Vec2, radius: f32) -> impl Iterator<Item = Vec2> {
    let (normal, reach) = (edge.away(point).0, edge.radius + 0.5 * radius);
    let ways = [(1.0, 0.0), (-1.0, 0.0), (1.0, 1.0), (1.0, -1.0), (-1.0, 1.0), (-1.0, -1.0)]
        .map(|way| normal.rotate(way.into()));
    [edge.nearest(point), edge.a, edge.b].into_iter().flat_map(move |foot| ways.map(|way| foot + way * reach))
}
