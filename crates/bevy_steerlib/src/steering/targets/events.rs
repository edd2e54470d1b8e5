use crate::steering::{Subject, Target};
use bevy::ecs::entity::MapEntities;
use bevy::prelude::*;
use serde::{Deserialize, Serialize};

/// Triggered on an agent when the target of one of its behaviours is gone. That behaviour has been removed.
#[derive(EntityEvent, Clone, Copy, Debug)]
#[non_exhaustive]
pub struct TargetLost {
    /// The agent.
    pub entity: Entity,
    /// The entity that it was steering by.
    pub target: Entity,
}

/// Triggered on an agent when it reaches the target of one of its behaviours.
///
/// It comes once for each target, but [`NavigateTo`](crate::NavigateTo) triggers it again each time that it catches up
/// with an entity that has moved on.
#[derive(EntityEvent, Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Arrived {
    /// The agent.
    pub entity: Entity,
    /// What it has reached.
    pub target: Target,
}

/// Remembers which target an agent has been told that it reached.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize, MapEntities)]
pub(crate) struct Arrival(#[entities] Option<Target>);

impl Arrival {
    /// Triggers [`Arrived`] if the agent `is_there`, unless it has been to this target already.
    pub fn report(&mut self, agent: &Subject, target: Target, is_there: bool) {
        if self.0 != Some(target) {
            self.0 = is_there.then_some(target);
            if is_there {
                agent.trigger(Arrived { entity: agent.entity, target });
            }
        }
    }
}
