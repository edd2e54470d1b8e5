use bevy::prelude::*;
use serde::{Deserialize, Serialize};

/// Why an agent is moving or not. [`Steering::status`](super::Steering::status) gives it.
#[derive(Reflect, Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub enum AgentStatus {
    /// No behaviour proposes anything, so it brakes or stands.
    #[default]
    Idle,
    /// Its behaviours steer it.
    Moving,
    /// It is where it was sent.
    Arrived,
    /// It is held up by someone else, as in a queue.
    Waiting,
    /// It is waiting for its route to be found.
    Planning,
    /// It has a route, but no way past something for now. It keeps trying.
    Blocked,
    /// There is no way to its goal.
    NoRoute,
    /// It has [`Control::Paused`](super::Control::Paused).
    Paused,
    /// It has [`Control::Game`](super::Control::Game).
    Controlled,
    /// One of its components is [invalid](crate::validate), so it is left out.
    Invalid,
    /// It is on a [`RouteLink`](crate::RouteLink).
    Crossing,
}
