//! What the checks of components keep from tick to tick.

use crate::runtime::stored;
use bevy::{
    ecs::{change_detection::Tick, component::ComponentId, entity::MapEntities},
    prelude::*,
};
use serde::{Deserialize, Serialize};
use std::collections::{BTreeMap, BTreeSet};

/// The types that are checked, and which of their changes are new.
///
/// Restoring a state marks components as changed. They are checked again, but must wake nobody.
#[derive(Resource, Default)]
pub(crate) struct CheckedComponents {
    pub ids: Vec<ComponentId>,
    /// Changes up to this one have been seen by a tick, or were made by a restore.
    pub up_to: Tick,
    /// The same as this tick began.
    pub(super) before: Tick,
}

/// By the name of a type, the entities that have an invalid value of it.
#[derive(Resource, Clone, Default, Serialize, Deserialize)]
#[component(map_entities)]
pub(crate) struct InvalidComponents(pub(super) BTreeMap<String, Entities>);

#[derive(Clone, Default, Deref, DerefMut, Serialize, Deserialize)]
pub(super) struct Entities(#[serde(with = "stored")] BTreeSet<Entity>);

impl MapEntities for InvalidComponents {
    fn map_entities<M: EntityMapper>(&mut self, mapper: &mut M) {
        self.0.values_mut().for_each(|entities| entities.0.map_entities(mapper));
    }
}
