use crate::runtime::stored;
use bevy::prelude::*;
use serde::{Deserialize, Serialize};

/// What an agent knows of the traffic on its route.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct DetourState {
    /// What is in the way.
    #[serde(with = "stored")]
    pub blocker: Option<Entity>,
    /// Whether the route has been surveyed since it was found.
    pub is_surveyed: bool,
    pub request: Request,
    /// The seconds until it may ask again.
    pub pause: f32,
    /// How many searches in a row have found nothing.
    pub failures: u8,
    /// The seconds for which there has been a blocker or congestion ahead.
    pub hindered: f32,
}

/// An agent's request for a detour.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) enum Request {
    #[default]
    None,
    Wanted,
    /// The number tells its search from any for an earlier route.
    Queued(u64),
}
