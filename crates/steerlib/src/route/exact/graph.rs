use glam::Vec2;

/// Nodes, and links that cost the same both ways.
pub(super) trait Graph {
    fn len(&self) -> usize;

    fn position(&self, node: u32) -> Vec2;

    /// No more than the cost from `node` to `start`, whose first entry node is `entry`.
    fn estimate(&self, node: u32, entry: u32, start: Vec2) -> f32;

    /// The nodes by which `point` joins the graph, in rising order, and their distances.
    fn entry_nodes(&self, point: Vec2) -> Vec<(u32, f32)>;

    /// Adds the neighbours of `node` that are still `open`, and their costs.
    fn links(&self, node: u32, open: impl Fn(u32) -> bool, links: &mut Vec<(u32, f32)>);
}
