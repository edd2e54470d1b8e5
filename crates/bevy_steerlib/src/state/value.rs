//! Saves one resource, or anything else that a world has one of.

use super::{
    checksum::Checksum,
    file,
    part::{Part, Saver, downcast},
    scope::Scope,
};
use bevy::prelude::*;
use serde::{Serialize, de::DeserializeOwned};
use std::sync::Arc;

pub(super) trait Saveable: Clone + Serialize + DeserializeOwned + Send + Sync + 'static {}

impl<T: Clone + Serialize + DeserializeOwned + Send + Sync + 'static> Saveable for T {}

#[derive(Clone)]
pub(super) struct ValueSaver<T> {
    pub get: fn(&World) -> Option<T>,
    pub set: fn(&mut World, Option<T>),
    pub map_entities: fn(&mut T, &mut dyn EntityMapper),
    /// Whether all peers have the same. It then counts in the checksum, and the entities that it names are saved. The
    /// solvers' values depend on the order of storage and on earlier levels, and name only entities that they serve.
    pub is_shared_by_peers: bool,
}

struct Value<T>(T, ValueSaver<T>);

impl<T: Saveable> ValueSaver<T> {
    pub fn new(get: fn(&World) -> Option<T>, set: fn(&mut World, Option<T>)) -> Self {
        Self { get, set, map_entities: |_, _| {}, is_shared_by_peers: false }
    }

    /// For a resource that may be absent.
    pub fn resource() -> Self
    where
        T: Resource,
    {
        let set = |world: &mut World, value: Option<T>| match value {
            Some(value) => world.insert_resource(value),
            None => _ = world.remove_resource::<T>(),
        };
        Self {
            map_entities: |value, mut mapper| T::map_entities(value, &mut mapper),
            ..Self::new(|world| world.get_resource().cloned(), set)
        }
    }

    /// For a resource that systems cannot do without.
    pub fn resource_or_default() -> Self
    where
        T: Resource + Default,
    {
        Self { set: |world, value| world.insert_resource(value.unwrap_or_default()), ..Self::resource() }
    }

    pub fn shared_by_peers(self) -> Self {
        Self { is_shared_by_peers: true, ..self }
    }
}

impl<T: Saveable> Saver for ValueSaver<T> {
    fn capture(&mut self, world: &mut World, scope: &mut Scope) -> Option<Arc<dyn Part>> {
        let mut value = (self.get)(world)?;
        if self.is_shared_by_peers {
            (self.map_entities)(&mut value, scope);
        }
        Some(Arc::new(Value(value, self.clone())))
    }

    fn decode(&self, bytes: &[u8]) -> Result<Arc<dyn Part>, rmp_serde::decode::Error> {
        Ok(Arc::new(Value(file::decode(bytes)?, self.clone())))
    }

    fn write(&mut self, world: &mut World, part: Option<&dyn Part>, _: &[Entity]) {
        (self.set)(world, downcast::<Value<T>>(part).map(|value| value.0.clone()));
    }
}

impl<T: Saveable> Value<T> {
    fn value_mapped(&self, mapper: &mut dyn EntityMapper) -> T {
        let mut value = self.0.clone();
        (self.1.map_entities)(&mut value, mapper);
        value
    }
}

impl<T: Saveable> Part for Value<T> {
    fn encode(&self) -> Result<Vec<u8>, rmp_serde::encode::Error> {
        file::encode(&self.0)
    }

    fn mapped(&self, mapper: &mut dyn EntityMapper) -> Arc<dyn Part> {
        Arc::new(Self(self.value_mapped(mapper), self.1.clone()))
    }

    fn add_to(&self, checksum: &mut Checksum) {
        if self.1.is_shared_by_peers {
            let value = self.value_mapped(checksum);
            checksum.add(Entity::PLACEHOLDER, &value);
        }
    }
}
