use crate::{agent::Steering, runtime::SteeringSettings};
use bevy::{
    ecs::{lifecycle::HookContext, world::DeferredWorld},
    prelude::*,
};
use serde::{Deserialize, Serialize};
use steerlib::AgentRng;

/// An agent's stable id. It orders neighbours and events, and picks the agent's random stream.
///
/// By default agents are numbered as they are spawned, from 0. A networked game that spawns in a different
/// order on each peer should set ids itself. They must be unique, or motion depends on storage order.
/// The number is there from `On<Insert, AgentId>` on, and not yet in an `On<Add, _>` observer. Automatic numbering
/// carries on from the highest id so far.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// # let mut world = World::new();
/// world.spawn((Wander::default(), AgentId::new(4711)));
/// ```
#[derive(
    Component, Reflect, Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
#[reflect(Component, Default)]
#[component(on_insert = assign_id, clone_behavior = Ignore)]
#[require(Steering)]
pub struct AgentId(u64);

impl AgentId {
    const UNASSIGNED: Self = Self(u64::MAX);

    /// An id of the game's choosing, below `u64::MAX`.
    pub const fn new(id: u64) -> Self {
        Self(id)
    }

    /// The number.
    pub const fn get(self) -> u64 {
        self.0
    }

    /// Numbers agents from 0 again, so that a level plays the same way twice. Despawn the old ones first.
    pub fn restart(world: &mut World) {
        world.insert_resource(NextId(0));
    }
}

impl Default for AgentId {
    /// Stands for the next spawn number, which replaces it on insertion.
    fn default() -> Self {
        Self::UNASSIGNED
    }
}

#[derive(Resource, Clone, Default, Serialize, Deserialize)]
pub(crate) struct NextId(u64);

fn assign_id(mut world: DeferredWorld, HookContext { entity, .. }: HookContext) {
    let Some(&given) = world.get::<AgentId>(entity) else { return };
    let Some(mut next) = world.get_resource_mut::<NextId>() else { return };
    let id = if given == AgentId::UNASSIGNED { next.0 } else { given.0 };
    next.0 = next.0.max(id.saturating_add(1));
    let seed = world.get_resource::<SteeringSettings>().map_or(0, |settings| settings.seed);
    if let Some(mut assigned) = world.get_mut::<AgentId>(entity) {
        assigned.0 = id;
    }
    if let Some(mut steering) = world.get_mut::<Steering>(entity) {
        steering.rng = AgentRng::new(seed, id);
    }
}
