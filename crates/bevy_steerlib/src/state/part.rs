//! A state is a list of parts, one for each saved type.

use super::{checksum::Checksum, scope::Scope};
use bevy::prelude::*;
use std::{any::Any, sync::Arc};

/// The captured values of one type.
pub(super) trait Part: Any + Send + Sync {
    fn encode(&self) -> Result<Vec<u8>, rmp_serde::encode::Error>;

    /// A copy that names other entities.
    fn mapped(&self, mapper: &mut dyn EntityMapper) -> Arc<dyn Part>;

    fn add_to(&self, checksum: &mut Checksum);
}

/// Captures and restores one type. Each step of a restore is given `None` if the state has no such part.
pub(super) trait Saver: Send + Sync {
    fn capture(&mut self, world: &mut World, scope: &mut Scope) -> Option<Arc<dyn Part>>;

    fn decode(&self, bytes: &[u8]) -> Result<Arc<dyn Part>, rmp_serde::decode::Error>;

    /// The first step, which may bring in required components too.
    fn insert_missing(&mut self, _world: &mut World, _part: Option<&dyn Part>, _entities: &[Entity]) {}

    /// The second.
    fn remove_extra(&mut self, _world: &mut World, _part: Option<&dyn Part>, _entities: &[Entity]) {}

    /// The last, which runs no hooks and so undoes whatever those of the first two did.
    fn write(&mut self, world: &mut World, part: Option<&dyn Part>, entities: &[Entity]);
}

pub(super) fn downcast<P: Part>(part: Option<&dyn Part>) -> Option<&P> {
    (part? as &dyn Any).downcast_ref()
}

/// The parts of one state, each under the name of its saver.
pub(super) type Parts = Vec<(Arc<str>, Arc<dyn Part>)>;
