use crate::walls::Link;
use glam::Vec2;
use serde::{Deserialize, Serialize};

/// What lies between the end of a route and the goal that was asked for.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(super) struct Remainder {
    pub destination: Vec2,
    /// The link that the route ends at, and the cost from there on.
    pub link: Option<Link>,
    pub cost: f32,
    /// Whether there is no way to the destination.
    pub is_partial: bool,
}
