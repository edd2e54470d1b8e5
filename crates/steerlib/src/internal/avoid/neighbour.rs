use glam::Vec2;

/// Another body, as a walker sees it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Neighbour {
    /// The way to its centre, which is never zero.
    pub offset: Vec2,
    /// The room between the two bodies.
    pub gap: f32,
    /// See [`urgency`](super::right_of_way::urgency).
    pub urgency: f32,
    /// See [`restraint`](super::queue::restraint).
    pub restraint: f32,
}
