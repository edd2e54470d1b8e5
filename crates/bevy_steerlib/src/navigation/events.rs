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
///
/// [`Pathfinder::path`](crate::Pathfinder::path) says why there is none.
#[derive(EntityEvent, Clone, Copy, Debug)]
#[non_exhaustive]
pub struct NoRoute {
    /// The agent.
    pub entity: Entity,
}

/// Triggered on an agent when it takes a first route, a detour, or a route that is noticeably longer or shorter than its last.
#[derive(EntityEvent, Clone, Copy, Debug)]
#[non_exhaustive]
#[doc(alias = "path_changed")]
pub struct RouteChanged {
    /// The agent.
    pub entity: Entity,
}

/// Triggered on an agent as it goes into a [`RouteLink`](crate::RouteLink). It has its [`Crossing`](crate::Crossing) by then.
#[derive(EntityEvent, Clone, Copy, Debug)]
#[non_exhaustive]
#[doc(alias = "link_reached")]
pub struct LinkEntered {
    /// The agent.
    pub entity: Entity,
    /// The link.
    pub link: Entity,
}

/// Triggered on an agent as it comes out of a [`RouteLink`](crate::RouteLink).
#[derive(EntityEvent, Clone, Copy, Debug)]
#[non_exhaustive]
pub struct LinkExited {
    /// The agent.
    pub entity: Entity,
    /// The link, which may have been despawned meanwhile.
    pub link: Entity,
}
