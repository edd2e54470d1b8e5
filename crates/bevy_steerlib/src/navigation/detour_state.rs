use bevy::prelude::*;

/// What an agent knows of the traffic on its route.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct DetourState {
    /// What is in the way.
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
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) enum Request {
    #[default]
    None,
    Wanted,
    /// The number tells its search from any for an earlier route.
    Queued(u64),
}
