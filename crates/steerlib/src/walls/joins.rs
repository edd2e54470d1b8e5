//! The borders of joined maps, which are open where they touch.

use super::{Bounds, Edge, Map, Tiles};
use glam::{UVec2, Vec2};
use std::{ops::Range, sync::Arc};

/// Two borders touch if they are within this fraction of a tile.
const TOLERANCE: f32 = 0.01;

/// The walls on the borders of all those `maps` that are joined.
pub(super) fn borders(maps: &[Arc<Map>]) -> Vec<Edge> {
    let joined = maps.iter().filter(|map| map.is_joined());
    let outlines: Vec<_> = joined.clone().map(|map| (map.border(), Bounds::around(map.border()))).collect();
    let mut edges = Vec::new();
    for (map, (_, bounds)) in joined.zip(&outlines) {
        let area = bounds.inflate(map.frame.x_axis.length());
        let near = outlines.iter().filter(|(_, other)| other.overlaps(&area));
        let neighbours: Vec<_> = near.map(|(corners, _)| corners.map(|it| map.inverse.point(it))).collect();
        for (axis, is_far) in [(0, false), (0, true), (1, false), (1, true)] {
            Side { map, axis, is_far }.add_walls(&neighbours, &mut edges);
        }
    }
    edges
}

/// One of the four sides of a map. Places on it are counted in tiles.
struct Side<'a> {
    map: &'a Map,
    /// The axis that it runs along.
    axis: usize,
    is_far: bool,
}

impl Side<'_> {
    fn offset(&self) -> f32 {
        if self.is_far { self.map.tiles.size()[1 - self.axis] as f32 } else { 0.0 }
    }

    fn point(&self, along: f32, across: f32) -> Vec2 {
        if self.axis == 0 { Vec2::new(along, across) } else { Vec2::new(across, along) }
    }

    /// The part of its line that a map with these `corners` touches from outside.
    fn touched_by(&self, corners: &[Vec2; 4]) -> Option<Range<f32>> {
        let height =
            |corner: &Vec2| (corner[1 - self.axis] - self.offset()) * if self.is_far { 1.0 } else { -1.0 };
        let snap = |at: f32| if (at - at.round()).abs() < TOLERANCE { at.round() } else { at };
        let mut ends = corners.iter().filter(|it| height(it).abs() < TOLERANCE).map(|it| snap(it[self.axis]));
        let (one, other) = (ends.next()?, ends.next()?);
        corners.iter().all(|corner| height(corner) > -TOLERANCE).then_some(one.min(other)..one.max(other))
    }

    /// It is a wall but where a free tile of its own has a neighbour. The neighbour walls off its own blocked tiles.
    fn add_walls(&self, neighbours: &[[Vec2; 4]], edges: &mut Vec<Edge>) {
        let (length, row) = (self.map.tiles.size()[self.axis] as f32, (self.offset() - 1.0).max(0.0));
        let mut touched: Vec<_> = neighbours.iter().filter_map(|corners| self.touched_by(corners)).collect();
        touched.sort_by(|one, other| one.start.total_cmp(&other.start));
        let place = |along: f32| self.map.frame.point(self.point(along, self.offset()));
        let mut wall =
            |from: f32, to: f32| edges.extend((from < to).then(|| Edge::new(place(from), place(to), 0.0)));
        let mut start = 0.0_f32;
        for Range { start: from, end: to } in touched {
            for step in from as u32..to.min(length).ceil() as u32 {
                let tile: UVec2 = self.point(step as f32, row).as_uvec2();
                if self.map.tiles.cost(tile) != Tiles::BLOCKED {
                    wall(start, from.max(step as f32));
                    start = start.max(to.min(step as f32 + 1.0));
                }
            }
        }
        wall(start, length);
    }
}
