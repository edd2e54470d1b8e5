use glam::Vec2;

/// A point of a route.
#[derive(Clone, Copy, Debug)]
pub(super) struct Waypoint {
    pub position: Vec2,
    /// The cost from there to the goal that was searched for.
    pub cost: f32,
    /// Whether it only marks the border of a chunk.
    pub is_portal: bool,
}

impl Waypoint {
    pub fn corner(position: Vec2, cost: f32) -> Self {
        Self { position, cost, is_portal: false }
    }
}
