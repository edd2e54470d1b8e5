//! Gives each level its children.

use super::{
    Level, LevelState,
    walls::{LevelWalls, Piece},
};
use crate::{
    agent::{ComponentChecks, component_checks},
    runtime::{AddToTick, SteeringSystems},
    world::{CostRegion, GridMap, Obstacle, Tiles},
};
use bevy::prelude::*;
use serde::{Deserialize, Serialize};
use steerlib::{Frame, math};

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
        if state.bypass_change_detection().0.replace(level.fingerprint()) == Some(level.fingerprint()) {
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
    let (cell_size, outer, inner) = transforms(frame);
    let map = GridMap::new(tiles, cell_size).with_joined(level.joined).with_lets_through(level.lets_through);
    let map = map.with_cost_overrides(level.cost_overrides.clone());
    let mut part = commands.spawn((LevelPart, ChildOf(entity), outer));
    match inner {
        Some(inner) => part.with_child((map, inner)),
        None => part.insert(map),
    };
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

/// A size of tile and a `Transform` that place a map by `frame`. A sheared frame takes a second, in a child: it is
/// a turn, a scale and another turn, by its singular value decomposition.
fn transforms(Frame { x_axis, y_axis, origin }: Frame) -> (f32, Transform, Option<Transform>) {
    let place = Transform::from_translation(origin.extend(0.0));
    if x_axis.y == 0.0 && y_axis.x == 0.0 && x_axis.x > 0.0 {
        return (x_axis.x, place.with_scale(Vec3::new(1.0, y_axis.y / x_axis.x, 1.0)), None);
    }
    let (turning, mirroring) = (0.5 * (x_axis - y_axis.perp()), 0.5 * (x_axis + y_axis.perp()));
    let (larger, smaller) = (turning.length() + mirroring.length(), turning.length() - mirroring.length());
    let turn = |sign: f32| {
        let half = math::direction(0.25 * (math::angle(turning) + sign * math::angle(mirroring)));
        Quat::from_xyzw(0.0, 0.0, half.y, half.x)
    };
    let outer = place.with_rotation(turn(1.0)).with_scale(Vec3::new(1.0, smaller / larger, 1.0));
    (larger, outer, Some(Transform::from_rotation(turn(-1.0))))
}
