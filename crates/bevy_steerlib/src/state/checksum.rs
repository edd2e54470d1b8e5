//! A hash of a state that depends neither on the numbers of its entities nor on the order in which they are stored.

use bevy::{ecs::entity::EntityHashMap, prelude::*};
use rand::Rng;
use serde::Serialize;
use steerlib::AgentRng;

pub(super) struct Checksum {
    /// The [`AgentId`](crate::AgentId) of each entity that has one. References are hashed as these.
    ids: EntityHashMap<u64>,
    /// The sum over the components of each entity. Resources count as those of the placeholder.
    sums: EntityHashMap<u64>,
    /// The hash of the name of the part that is being added.
    part: u64,
    buffer: Vec<u8>,
}

impl Checksum {
    pub fn new(ids: EntityHashMap<u64>) -> Self {
        Self { ids, sums: default(), part: 0, buffer: Vec::new() }
    }

    pub fn begin_part(&mut self, name: &str) {
        self.part = crc32fast::hash(name.as_bytes()).into();
    }

    /// Adds a `value` whose entities have been mapped by this.
    pub fn add(&mut self, entity: Entity, value: &impl Serialize) {
        self.buffer.clear();
        // A value that cannot be serialised counts for as much of it as can.
        rmp_serde::encode::write(&mut self.buffer, value).ok();
        let sum = self.sums.entry(entity).or_default();
        *sum = sum.wrapping_add(mix(self.part, crc32fast::hash(&self.buffer).into()));
    }

    pub fn finish(self) -> u64 {
        self.sums.values().fold(0, |all, &sum| all.wrapping_add(mix(sum, 0)))
    }
}

impl EntityMapper for Checksum {
    fn get_mapped(&mut self, entity: Entity) -> Entity {
        self.ids.get(&entity).and_then(|&id| Entity::from_raw_u32(id as u32)).unwrap_or(Entity::PLACEHOLDER)
    }

    fn set_mapped(&mut self, _: Entity, _: Entity) {}
}

fn mix(one: u64, other: u64) -> u64 {
    AgentRng::new(one, other).next_u64()
}
