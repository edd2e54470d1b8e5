use super::{Bounded, Bounds, Edge, Tiles, bvh::Bvh, map_edges, solid};
use crate::Frame;
use glam::{UVec2, Vec2};
use std::sync::Arc;

/// [`Tiles`] in their place in the world. Their border is a wall.
#[derive(Debug)]
pub struct Map {
    pub(crate) tiles: Arc<Tiles>,
    /// From tile units to the world.
    pub(crate) frame: Frame,
    pub(crate) inverse: Frame,
    pub(super) edges: Bvh<Edge>,
    /// Where open ground changes its cost.
    pub(super) cost_edges: Bvh<Edge>,
}

impl Map {
    /// Places `tiles` by `frame`, in which a tile is 1 wide. It is `None` if the frame is flat or there are no tiles.
    pub fn new(tiles: Arc<Tiles>, frame: Frame) -> Option<Self> {
        let inverse = frame.inverse().filter(|_| tiles.size().min_element() > 0)?;
        let mut edges = map_edges::find(&tiles, &frame, is_wall);
        edges.extend(solid::sides(&corners(&frame, UVec2::ZERO, tiles.size())));
        let cost_edges = if tiles.has_rough_ground() {
            map_edges::find(&tiles, &frame, is_cost_change)
        } else {
            Vec::new()
        };
        Some(Self { tiles, frame, inverse, edges: Bvh::new(edges), cost_edges: Bvh::new(cost_edges) })
    }

    /// The same as [`new`](Self::new). If the frame and the size are its own, it takes time in proportion to the tiles
    /// that differ from its own.
    pub fn edited(&self, tiles: Arc<Tiles>, frame: Frame) -> Option<Self> {
        if !self.is_placed_like(&tiles, frame) {
            return Self::new(tiles, frame);
        }
        let edges = map_edges::update(&self.edges, [&self.tiles, &tiles], &frame, is_wall);
        let cost_edges = map_edges::update(&self.cost_edges, [&self.tiles, &tiles], &frame, is_cost_change);
        Some(Self { tiles, edges, cost_edges, ..*self })
    }

    /// Its tiles.
    pub fn tiles(&self) -> &Tiles {
        &self.tiles
    }

    /// The frame that takes tile coordinates to the world.
    pub fn frame(&self) -> Frame {
        self.frame
    }

    pub(super) fn is_placed_like(&self, tiles: &Tiles, frame: Frame) -> bool {
        self.frame == frame && self.tiles.size() == tiles.size()
    }

    /// Adds boxes round what differs from `old`, which is placed like it.
    pub(super) fn add_changes(&self, old: &Self, boxes: &mut Vec<Bounds>) {
        boxes.extend(
            self.tiles
                .differences(&old.tiles)
                .map(|tile| Bounds::around(corners(&self.frame, tile, tile + 1))),
        );
        // On a turned map, moving one end of an edge changes how all of it is rounded.
        if self.frame.x_axis.y != 0.0 || self.frame.y_axis.x != 0.0 {
            self.edges.differences(&old.edges, &mut |edge| boxes.push(edge.bounds()));
            self.cost_edges.differences(&old.cost_edges, &mut |edge| boxes.push(edge.bounds()));
        }
    }

    pub(super) fn has_rough_ground(&self) -> bool {
        self.tiles.has_rough_ground()
    }

    pub(super) fn border(&self) -> [Vec2; 4] {
        corners(&self.frame, UVec2::ZERO, self.tiles.size())
    }

    /// The cost of the tile under `point`, or `None` off the map.
    #[inline]
    pub fn cost_at(&self, point: Vec2) -> Option<u8> {
        let local = self.inverse.point(point);
        (local.cmpge(Vec2::ZERO) & local.cmplt(self.tiles.size().as_vec2()))
            .all()
            .then(|| self.tiles.cost(local.as_uvec2()))
    }

    /// The mean cost of the ground on the line from `from` to `to`.
    pub(super) fn mean_cost(&self, from: Vec2, to: Vec2) -> f32 {
        let (start, way) = (self.inverse.point(from), self.inverse.vector(to - from));
        let (mut tile, step) = (start.floor().as_ivec2(), way.signum().as_ivec2());
        // The fraction of the line after which it next crosses a column and a row, and that between two crossings.
        let ahead = Vec2::select(way.cmpgt(Vec2::ZERO), 1.0 - (start - start.floor()), start - start.floor());
        let spacing = way.abs().recip();
        let mut next = Vec2::select(way.cmpeq(Vec2::ZERO), Vec2::INFINITY, ahead * spacing);
        let (mut done, mut extra) = (0.0, 0.0);
        while done < 1.0 && tile.as_uvec2().cmplt(self.tiles.size()).all() {
            let axis = usize::from(next.y < next.x);
            let reached = next[axis].min(1.0);
            extra +=
                (reached - done) * f32::from(self.tiles.cost(tile.as_uvec2()).saturating_sub(Tiles::FREE));
            (done, next[axis], tile[axis]) = (reached, next[axis] + spacing[axis], tile[axis] + step[axis]);
        }
        1.0 + extra
    }
}

impl PartialEq for Map {
    fn eq(&self, other: &Self) -> bool {
        self.frame == other.frame && self.tiles == other.tiles
    }
}

fn is_wall(one: u8, other: u8) -> bool {
    (one == Tiles::BLOCKED) != (other == Tiles::BLOCKED)
}

fn is_cost_change(one: u8, other: u8) -> bool {
    one != other && one != Tiles::BLOCKED && other != Tiles::BLOCKED
}

/// The corners in the world of the tiles from `min` up to `max`.
fn corners(frame: &Frame, min: UVec2, max: UVec2) -> [Vec2; 4] {
    [min, min.with_x(max.x), max, min.with_y(max.y)].map(|corner| frame.point(corner.as_vec2()))
}
