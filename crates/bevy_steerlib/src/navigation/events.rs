use bevy::prelude::*;

/// Triggered on an agent when it has a route but has made no headway for a while. It keeps trying.
#[derive(EntityEvent, Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Blocked {
    /// The agent.
    pub entity: Entity,
}

/// Triggered on an agent, once, when there is no way to its goal. It looks again whenever the walls change.
#[derive(EntityEvent, Clone, Copy, Debug)]
#[non_exhaustive]
pub struct NoRoute {
    /// The agent.
    pub entity: Entity,
}
