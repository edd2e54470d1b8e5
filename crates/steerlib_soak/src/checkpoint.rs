//! The game at one moment, to go back to or to carry on in a new app.

use crate::{invariants::InvariantChecker, random_edits::RandomEdits};
use anyhow::{Result, ensure};
use bevy::{
    ecs::entity::{EntityHashMap, MapEntities},
    prelude::*,
};
use bevy_steerlib::prelude::*;

pub struct Checkpoint {
    state: SteeringState,
    edits: RandomEdits,
    checker: InvariantChecker,
}

impl Checkpoint {
    pub fn new(world: &mut World, checker: &InvariantChecker) -> Option<Self> {
        let edits = world.get_resource().cloned()?;
        Some(Self { state: SteeringState::capture(world), edits, checker: checker.clone() })
    }

    pub fn through_a_file(self) -> Result<Self> {
        Ok(Self { state: SteeringState::from_bytes(&self.state.to_bytes()?)?, ..self })
    }

    /// Returns the tick that the game is back at, and its checker.
    pub fn restore(self, world: &mut World) -> Result<(usize, InvariantChecker)> {
        let (Self { state, mut edits, mut checker }, mut map) = (self, EntityHashMap::default());
        state.restore_with(world, &mut map)?;
        ensure!(
            SteeringState::capture(world).checksum() == state.checksum(),
            "{state:?} has another checksum once restored"
        );
        edits.arena.map_entities(&mut map);
        checker.map_entities(&mut map);
        world.insert_resource(edits);
        Ok((state.ticks() as usize, checker))
    }
}
