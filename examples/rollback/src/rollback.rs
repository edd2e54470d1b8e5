//! All that joins SteerLib to `bevy_ggrs`. Copy it into a game.

use bevy::prelude::*;
use bevy_ggrs::{LoadWorld, LoadWorldSystems, SaveWorld, SaveWorldSystems, prelude::*};
use bevy_steerlib::prelude::*;

/// GGRS keeps a copy of this for each frame.
#[derive(Resource, Clone)]
struct Saved {
    state: SteeringState,
    /// GGRS spawns a despawned entity again under a new number, and with the same id.
    entities: Vec<(RollbackId, Entity)>,
}

pub fn plugin(app: &mut App) {
    app.rollback_resource_with_clone::<Saved>()
        .checksum_resource::<Saved>(|saved| saved.state.checksum())
        .add_systems(SaveWorld, capture.before(SaveWorldSystems::Checksum))
        .add_systems(LoadWorld, restore.after(LoadWorldSystems::Mapping));
}

fn capture(world: &mut World, ids: &mut QueryState<(&RollbackId, Entity)>) {
    let entities = ids.iter(world).map(|(&id, entity)| (id, entity)).collect();
    let state = SteeringState::capture(world);
    world.insert_resource(Saved { state, entities });
}

fn restore(world: &mut World, ids: &mut QueryState<(&RollbackId, Entity)>) -> Result {
    let Saved { state, entities } = world.resource::<Saved>().clone();
    let live: std::collections::HashMap<_, _> = ids.iter(world).map(|(&id, entity)| (id, entity)).collect();
    let now = entities.into_iter().filter_map(|(id, then)| Some((then, *live.get(&id)?)));
    Ok(state.restore_with(world, &mut now.filter(|(then, now)| then != now).collect())?)
}
