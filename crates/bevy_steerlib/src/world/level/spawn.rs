//! Gives each level its children.

use super::{
    Level, LevelState,
    walls::{LevelWalls, Piece},
};
use crate::{
    agent::{ComponentChecks, component_checks},
    runtime::{AddToTick, SteeringSystems},
    world::{CostRegion, GridMap, Obstacle, Tiles, map_frame},
};
use bevy::prelude::*;
use serde::{Deserialize, Serialize};

/// A child that a level has made, and not the game.
#[derive(Component, Reflect, Clone, Default, Serialize, Deserialize)]
#[reflect(Component, Default)]
#[type_path = "bevy_steerlib::level"]
#[require(Transform)]
pub(crate) struct LevelPart;

pub(crate) fn plugin(app: &mut App) {
    let update =
        update.run_if(any_with_component::<Level>).before(ComponentChecks).in_set(SteeringSystems::Prepare);
    app.register_type::<Level>().register_type::<LevelPart>().add_to_tick(update).add_observer(clear);
    component_checks::in_scenarios::<Level>(app);
}

type Parts<'w, 's> = Query<'w, 's, (Entity, &'static ChildOf), With<LevelPart>>;

fn despawn_parts(level: Entity, parts: &Parts, commands: &mut Commands) {
    parts
        .iter()
        .filter(|(_, of)| of.parent() == level)
        .for_each(|(part, _)| commands.entity(part).try_despawn());
}

fn clear(removed: On<Remove, Level>, parts: Parts, mut commands: Commands) {
    despawn_parts(removed.entity, &parts, &mut commands);
    commands.entity(removed.entity).try_remove::<LevelState>();
}

fn update(mut levels: Query<(Entity, &Level, &mut LevelState)>, parts: Parts, mut commands: Commands) {
    for (entity, level, mut state) in &mut levels {
        let fingerprint = level.fingerprint();
        if state.bypass_change_detection().0.replace(fingerprint) == Some(fingerprint) {
            continue;
        }
        let Ok(read) =
            level.read().inspect_err(|error| warn!("{entity} keeps the walls that it had: {error}"))
        else {
            continue;
        };
        despawn_parts(entity, &parts, &mut commands);
        let Some((plan, walls)) = read else { continue };
        if !walls.has_walls {
            let layers: Vec<_> = plan.layers.iter().map(|layer| layer.names.join("/")).collect();
            warn!(
                "{} has no walls but its border. `Level::walls` can name any of {layers:?}",
                level.file.name()
            );
        }
        spawn_parts(entity, level, walls, &mut commands);
    }
}

fn spawn_parts(
    entity: Entity,
    level: &Level,
    LevelWalls { frame, tiles, pieces, .. }: LevelWalls,
    commands: &mut Commands,
) {
    let map = GridMap::new(tiles, 1.0).with_joined(level.joined).with_lets_through(level.lets_through);
    let map = map.with_cost_overrides(level.cost_overrides.clone());
    map_frame::insert(&mut commands.spawn((LevelPart, ChildOf(entity))), map, frame);
    for Piece { shape, cost, object } in pieces {
        let mut part = commands.spawn((LevelPart, ChildOf(entity)));
        match cost {
            Tiles::BLOCKED => part.insert(Obstacle::new(shape).with_lets_through(level.lets_through)),
            cost => part.insert(CostRegion::new(shape, cost.into())),
        };
        if let Some(name) = object.filter(|name| !name.is_empty()) {
            part.insert(Name::new(name));
        }
    }
}
