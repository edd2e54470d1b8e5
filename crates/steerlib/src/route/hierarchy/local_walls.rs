use crate::walls::{Bounds, Edge, Walls};
use glam::Vec2;

const LANES: usize = 8;

/// The edges near one chunk. Building it tests hundreds of lines of sight, and among so few edges a scan with no
/// branches is several times as quick as the tree.
pub(super) struct LocalWalls {
    pub edges: Vec<Edge>,
    clearance: f32,
    /// For each few edges: the x and y of one end, those of the other, and how far a line must keep from them.
    blocks: Vec<[[f32; LANES]; 5]>,
}

impl LocalWalls {
    /// The edges in `area`, for lines that keep `clearance` from them.
    pub fn new(walls: &Walls, area: Bounds, clearance: f32) -> Self {
        let mut edges = Vec::with_capacity(super::limits::MAX_EDGES);
        walls.any_in(area, |edge| {
            edges.push(*edge);
            false
        });
        // Generous, so that rounding here never decides anything. A NaN fills a lane with an edge that nothing meets.
        let numbers = |edge: &Edge| [edge.a.x, edge.a.y, edge.b.x, edge.b.y, edge.radius + 1.1 * clearance];
        let block = |edges: &[Edge]| {
            std::array::from_fn(|part| {
                std::array::from_fn(|lane| edges.get(lane).map_or(f32::NAN, |edge| numbers(edge)[part]))
            })
        };
        Self { blocks: edges.chunks(LANES).map(block).collect(), edges, clearance }
    }

    pub fn is_clear(&self, from: Vec2, to: Vec2) -> bool {
        let (way, length) = (to - from).normalize_and_length();
        !self.blocks.iter().zip(self.edges.chunks(LANES)).any(|([ax, ay, bx, by, reach], edges)| {
            // Whether the edge's box, turned to lie along the line, overlaps it.
            let is_near: [bool; LANES] = std::array::from_fn(|lane| {
                let (a, b, reach) =
                    (Vec2::new(ax[lane], ay[lane]) - from, Vec2::new(bx[lane], by[lane]) - from, reach[lane]);
                let overlaps = |a: f32, b: f32, end: f32| {
                    ((a > -reach) | (b > -reach)) & ((a < end + reach) | (b < end + reach))
                };
                overlaps(way.perp_dot(a), way.perp_dot(b), 0.0) & overlaps(way.dot(a), way.dot(b), length)
            });
            is_near != [false; LANES]
                && edges
                    .iter()
                    .zip(is_near)
                    .any(|(edge, is_near)| is_near && edge.blocks(from, to, self.clearance))
        })
    }
}
