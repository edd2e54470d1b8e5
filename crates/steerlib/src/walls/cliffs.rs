use super::{Bounds, Corner, Edge, Map, Slopes, Solid, Tiles, bvh::Bvh, solid};
use crate::Frame;
use glam::Vec2;
use std::sync::Arc;

/// An exact search over corners takes the square of their number in time. Beyond this many, a lattice is quicker.
const MAX_CORNERS: usize = 400;

/// The tiles along the longer side of that lattice. It has two nodes to a tile.
const TILES: f32 = 160.0;

/// The tiles by which it reaches past the cliffs, so that routes can go round them.
const MARGIN: f32 = 4.0;

/// The walls of uneven ground, as closed rings: see [`Ground::find_cliffs`](crate::terrain::Ground::find_cliffs).
#[derive(Debug, Default)]
pub struct Cliffs {
    steep: Rings,
    fences: Rings,
    pub(super) corners: Vec<Corner>,
    /// Blank tiles for exact searches, if there are too many corners.
    pub(super) lattice: Option<Arc<Map>>,
    /// The cost of the ground between them.
    pub(super) slopes: Option<Slopes>,
}

impl Cliffs {
    /// Steep ground lies to the left of its rings.
    pub(crate) fn new(steep: Vec<Vec<Vec2>>, fences: Vec<Vec<Vec2>>, slopes: Option<Slopes>) -> Self {
        let mut corners = Vec::new();
        let sides = steep.iter().map(|ring| (ring, true));
        for (ring, on_left) in sides.chain(fences.iter().flat_map(|ring| [(ring, true), (ring, false)])) {
            match ring[..] {
                [a, b] => Solid::Capsule(Edge::new(a, b, 0.0)).add_corners(&mut corners),
                _ => solid::add_bends(ring, on_left, &mut corners),
            }
        }
        let (steep, fences) = (Rings::new(steep), Rings::new(fences));
        let bounds = steep.edges.bounds().union(fences.edges.bounds());
        let lattice = (corners.len() > MAX_CORNERS).then(|| blank_map(bounds)).flatten().map(Arc::new);
        Self { steep, fences, corners, lattice, slopes }
    }

    /// The outlines of steep ground. They run anticlockwise round it, and clockwise round holes in it.
    pub fn outlines(&self) -> &[Vec<Vec2>] {
        &self.steep.points
    }

    /// The fenced borders, which are walls of no thickness.
    pub fn fences(&self) -> &[Vec<Vec2>] {
        &self.fences.points
    }

    /// Whether `point` is within the outlines of steep ground.
    #[inline]
    pub fn contains(&self, point: Vec2) -> bool {
        self.steep.enclose(point)
    }

    /// Calls `visit` with the x of each place where the outlines of steep ground cross the line at `y`, in no order.
    pub fn crossings(&self, y: f32, mut visit: impl FnMut(f32)) {
        self.steep.crossed_from(self.steep.edges.bounds().min.with_y(y), |&Edge { a, b, .. }| {
            visit(a.x + (b.x - a.x) * ((y - a.y) / (b.y - a.y)));
        });
    }

    pub(super) fn is_fenced_in(&self, point: Vec2) -> bool {
        self.fences.enclose(point)
    }

    #[inline]
    pub(super) fn is_empty(&self) -> bool {
        self.steep.edges.is_empty() && self.fences.edges.is_empty() && self.slopes.is_none()
    }

    /// Boxes that together hold all of it.
    pub(super) fn boxes(&self) -> impl Iterator<Item = Bounds> {
        self.trees().map(Bvh::bounds).into_iter().chain(self.slopes.as_ref().map(|slopes| slopes.bounds))
    }

    #[inline]
    pub(super) fn trees(&self) -> [&Bvh<Edge>; 2] {
        [&self.steep.edges, &self.fences.edges]
    }
}

impl PartialEq for Cliffs {
    fn eq(&self, other: &Self) -> bool {
        (self.outlines(), self.fences(), &self.slopes) == (other.outlines(), other.fences(), &other.slopes)
    }
}

#[derive(Debug, Default)]
struct Rings {
    points: Vec<Vec<Vec2>>,
    edges: Bvh<Edge>,
}

impl Rings {
    fn new(points: Vec<Vec<Vec2>>) -> Self {
        Self { edges: Bvh::new(points.iter().flat_map(|ring| solid::sides(ring)).collect()), points }
    }

    /// Counts the edges that pass to the right of `point`.
    #[inline]
    fn enclose(&self, point: Vec2) -> bool {
        let mut inside = false;
        self.crossed_from(point, |&Edge { a, b, .. }| {
            inside ^= ((b - a).perp_dot(point - a) > 0.0) == (b.y > a.y);
        });
        inside
    }

    /// Visits each edge that crosses the level of `from` to its right, and some that do so to its left.
    #[inline]
    fn crossed_from(&self, from: Vec2, mut visit: impl FnMut(&Edge)) {
        let to = from.with_x(self.edges.bounds().max.x.max(from.x));
        // One edge lost to rounding would turn inside into outside.
        let slack = 1e-5 * from.abs().max(to.abs()).max_element();
        self.edges.any(from, to, slack, |edge| {
            if (edge.a.y > from.y) != (edge.b.y > from.y) {
                visit(edge);
            }
            false
        });
    }
}

fn blank_map(Bounds { min, max }: Bounds) -> Option<Map> {
    let tile = (max - min).max_element() / TILES;
    let tiles = Tiles::from_fn(((max - min) / tile + 2.0 * MARGIN).ceil().as_uvec2(), |_| Tiles::FREE)?;
    let frame = Frame { x_axis: Vec2::X * tile, y_axis: Vec2::Y * tile, origin: min - MARGIN * tile };
    Map::new(Arc::new(tiles), frame)
}
