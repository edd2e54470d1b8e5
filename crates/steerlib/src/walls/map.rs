use super::{Edge, Tiles, bvh::Bvh, solid};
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
    pub(super) has_rough_ground: bool,
}

impl Map {
    /// Places `tiles` by `frame`, in which a tile is 1 wide. It is `None` if the frame is flat or there are no tiles.
    pub fn new(tiles: Arc<Tiles>, frame: Frame) -> Option<Self> {
        let inverse = frame.inverse().filter(|_| tiles.size().min_element() > 0)?;
        let mut map =
            Self { has_rough_ground: tiles.has_rough_ground(), tiles, frame, inverse, edges: Bvh::default() };
        let mut edges: Vec<_> = solid::sides(&map.border()).collect();
        map.add_edges(UVec2::X, UVec2::Y, &mut edges);
        map.add_edges(UVec2::Y, UVec2::X, &mut edges);
        map.edges = Bvh::new(edges);
        Some(map)
    }

    /// Its tiles.
    pub fn tiles(&self) -> &Tiles {
        &self.tiles
    }

    /// The frame that takes tile coordinates to the world.
    pub fn frame(&self) -> Frame {
        self.frame
    }

    /// Adds one edge for each run `along` which a blocked tile and a free one lie `across` from each other.
    fn add_edges(&self, along: UVec2, across: UVec2, edges: &mut Vec<Edge>) {
        let (size, is_blocked) = (self.tiles.size(), |tile: UVec2| self.tiles.cost(tile) == Tiles::BLOCKED);
        for line in (1..size.dot(across)).map(|line| across * line) {
            let mut start = None;
            for corner in (0..=size.dot(along)).map(|step| line + along * step) {
                match (start, is_blocked(corner) != is_blocked(corner - across)) {
                    (None, true) => start = Some(self.frame.point(corner.as_vec2())),
                    (Some(from), false) => {
                        edges.push(Edge::new(from, self.frame.point(corner.as_vec2()), 0.0));
                        start = None;
                    }
                    _ => {}
                }
            }
        }
    }

    pub(super) fn border(&self) -> [Vec2; 4] {
        let size = self.tiles.size().as_vec2();
        [Vec2::ZERO, size.with_y(0.0), size, size.with_x(0.0)].map(|corner| self.frame.point(corner))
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
        let count = (3.0 * self.inverse.vector(to - from).length()).clamp(1.0, 20_000.0) as u32;
        let cost = |step: u32| {
            self.cost_at(from.lerp(to, (step as f32 + 0.5) / count as f32)).unwrap_or(0).max(Tiles::FREE)
        };
        (0..count).map(|step| u32::from(cost(step))).sum::<u32>() as f32 / count as f32
    }
}
