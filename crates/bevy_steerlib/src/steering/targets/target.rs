use crate::runtime::stored;
use crate::{
    agent::Layers,
    runtime::validate::{self, InvalidField, Validate},
};
use bevy::ecs::entity::MapEntities;
use bevy::prelude::*;
use serde::{Deserialize, Serialize};

/// What a behaviour steers by. A `Vec2` or an `Entity` converts into one.
#[derive(Reflect, Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[reflect(Default)]
#[type_path = "bevy_steerlib::targets::target"]
#[non_exhaustive]
pub enum Target {
    /// Nothing yet: the behaviour proposes nothing.
    #[default]
    None,
    /// A point in world space.
    Point(Vec2),
    /// An agent, or any entity with a `Transform`. If it is despawned, the behaviour is removed and
    /// [`TargetLost`](crate::TargetLost) is triggered. While it is `Disabled`, the behaviour proposes nothing.
    Entity(#[serde(with = "stored")] Entity),
    /// Whichever [`Beacon`](crate::Beacon) on any of these layers is nearest in each tick. With none, the behaviour
    /// proposes nothing. For [`NavigateTo`](crate::NavigateTo) it is the nearest by route, of those that can be reached.
    Nearest(Layers),
}

impl From<Vec2> for Target {
    fn from(point: Vec2) -> Self {
        Self::Point(point)
    }
}

impl From<Entity> for Target {
    fn from(entity: Entity) -> Self {
        Self::Entity(entity)
    }
}

impl MapEntities for Target {
    fn map_entities<M: EntityMapper>(&mut self, mapper: &mut M) {
        if let Self::Entity(entity) = self {
            entity.map_entities(mapper);
        }
    }
}

impl Validate for Target {
    fn validate(&self) -> Result<(), InvalidField> {
        if let Self::Point(point) = *self { validate::point("target", point) } else { Ok(()) }
    }
}
