//! What a search runs over.

use glam::Vec2;

/// A gap counts as passable at this share of the radius, so that rounding cannot close one that fits exactly.
pub(super) const FIT: f32 = 0.997;

/// The work of testing one line of sight, where expanding one tile is 1.
pub(super) const SIGHT_LINE: usize = 3;

/// Nodes, and links that cost the same both ways. Methods that return a number return the work that they took.
pub(super) trait Graph: Send + Sync {
    fn len(&self) -> usize;

    fn position(&self, node: u32) -> Vec2;

    /// No more than the cost from `node` to `start`, whose first door is `door`.
    fn estimate(&self, node: u32, door: u32, start: Vec2) -> f32;

    /// Adds the nodes by which `point` joins the graph, in rising order, and their distances.
    fn doors(&self, point: Vec2, doors: &mut Vec<(u32, f32)>) -> usize;

    /// Adds the neighbours of `node` that are still `open`, and their costs.
    fn links(&self, node: u32, open: &dyn Fn(u32) -> bool, links: &mut Vec<(u32, f32)>) -> usize;
}
