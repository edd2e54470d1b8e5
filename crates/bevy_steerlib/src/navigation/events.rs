use bevy::prelude::*;

/// Triggered on an agent when it has a route, but has stopped and has no way past something for now. It keeps trying.
///
/// One that only waits its turn in a crowd is not blocked, but [`Waiting`](crate::AgentStatus::Waiting).
#[derive(EntityEvent, Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Blocked {
    /// The agent.
    pub entity: Entity,
    /// The agent or moving [`Obstacle`](crate::Obstacle) that is in its way. It is `None` if the plugin knows of nothing
    /// there, as with a collider that only a physics engine has.
    pub by: Option<Entity>,
}

/// Triggered on an agent, once, when there is no way to its goal. It looks again whenever the walls change.
#[derive(EntityEvent, Clone, Copy, Debug)]
#[non_exhaustive]
pub struct NoRoute {
    /// The agent.
    pub entity: Entity,
}
