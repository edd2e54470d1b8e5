//! The graph for a tile map: eight neighbours, and no cutting of corners.

use super::Graph;
use crate::{
    route::FIT,
    walls::{Map, Tiles, Walls},
};
use glam::{IVec2, UVec2, Vec2};
use std::f32::consts::SQRT_2;

const STEPS: [IVec2; 8] = [
    IVec2::X,
    IVec2::Y,
    IVec2::NEG_X,
    IVec2::NEG_Y,
    IVec2::new(1, 1),
    IVec2::new(-1, 1),
    IVec2::new(-1, -1),
    IVec2::new(1, -1),
];

pub(super) struct Lattice<'a> {
    walls: &'a Walls,
    map: &'a Map,
    radius: f32,
    /// Whether nodes lie on the tiles' sides and corners too, and every link is checked against the walls. A body
    /// wider than a tile needs that to find the middle of a passage, and so does any body among obstacles.
    fine: bool,
    size: UVec2,
    /// The distance between nodes.
    pitch: f32,
}

impl<'a> Lattice<'a> {
    pub fn new(walls: &'a Walls, map: &'a Map, radius: f32) -> Self {
        let tile = map.frame.x_axis.length().min(map.frame.y_axis.length());
        let fine = 2.0 * FIT * radius > tile || walls.has_obstacles();
        let (size, pitch) =
            if fine { (map.tiles.size() * 2 - 1, 0.5 * tile) } else { (map.tiles.size(), tile) };
        Self { walls, map, radius, fine, size, pitch }
    }

    #[inline]
    fn spot(&self, node: u32) -> UVec2 {
        UVec2::new(node % self.size.x, node / self.size.x)
    }

    #[inline]
    fn node(&self, spot: UVec2) -> u32 {
        spot.y * self.size.x + spot.x
    }

    #[inline]
    fn place(&self, spot: UVec2) -> Vec2 {
        self.map.frame.point(spot.as_vec2() * if self.fine { 0.5 } else { 1.0 } + 0.5)
    }

    #[inline]
    fn cost(&self, spot: UVec2) -> u8 {
        if spot.cmplt(self.size).all() {
            self.map.tiles.cost(spot >> u32::from(self.fine))
        } else {
            Tiles::BLOCKED
        }
    }
}

impl Graph for Lattice<'_> {
    fn len(&self) -> usize {
        self.size.element_product() as usize
    }

    fn position(&self, node: u32) -> Vec2 {
        self.place(self.spot(node))
    }

    fn estimate(&self, from: u32, entry: u32, _: Vec2) -> f32 {
        let apart = (self.spot(from).as_ivec2() - self.spot(entry).as_ivec2()).abs().as_vec2();
        // A hair over, so that of the many equal ways across open ground the search follows one.
        (apart.max_element() + (SQRT_2 - 1.0) * apart.min_element()) * self.pitch * 1.000_002
    }

    /// The one nearest node that the body fits on and can see.
    fn entry_nodes(&self, point: Vec2) -> Vec<(u32, f32)> {
        let middle =
            ((self.map.inverse.point(point) - 0.5) * if self.fine { 2.0 } else { 1.0 }).round().as_ivec2();
        let ring = [IVec2::ZERO].into_iter().chain(STEPS).chain(STEPS.map(|step| step * 2));
        let entry = ring.map(|step| middle.saturating_add(step).as_uvec2()).find(|&spot| {
            let place = self.place(spot);
            self.cost(spot) != Tiles::BLOCKED
                && self.walls.is_clear(point, place, 0.0)
                && (!self.fine || self.walls.is_clear(place, place, FIT * self.radius))
        });
        Vec::from_iter(entry.map(|spot| (self.node(spot), self.place(spot).distance(point))))
    }

    fn links(&self, node: u32, open: impl Fn(u32) -> bool, links: &mut Vec<(u32, f32)>) {
        let spot = self.spot(node);
        let (place, here) = (self.place(spot), self.cost(spot));
        let cost = |step: IVec2| self.cost(spot.wrapping_add_signed(step));
        // In the open, one look round spares eight sight lines.
        let crowded = self.fine && !self.walls.is_clear(place, place, self.radius + 1.5 * self.pitch);
        for step in STEPS {
            let (there, next) = (cost(step), spot.wrapping_add_signed(step));
            if there == Tiles::BLOCKED || !open(self.node(next)) {
                continue;
            }
            let is_diagonal = step.x != 0 && step.y != 0;
            let fits = if self.fine {
                !crowded || self.walls.is_clear(place, self.place(next), FIT * self.radius)
            } else {
                !is_diagonal
                    || cost(step.with_x(0)) != Tiles::BLOCKED && cost(step.with_y(0)) != Tiles::BLOCKED
            };
            if fits {
                let length = if is_diagonal { SQRT_2 * self.pitch } else { self.pitch };
                links.push((self.node(next), 0.5 * length * (f32::from(here) + f32::from(there))));
            }
        }
    }
}
