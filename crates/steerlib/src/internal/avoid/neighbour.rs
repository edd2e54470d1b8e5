use glam::Vec2;

/// Another body, as an agent sees it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Neighbour {
    /// The offset to its centre, which is never zero.
    pub offset: Vec2,
    /// The distance between the two surfaces.
    pub gap: f32,
    /// See [`urgency`](super::right_of_way::urgency).
    pub urgency: f32,
    /// See [`slowdown`](super::queue::slowdown).
    pub slowdown: f32,
}
