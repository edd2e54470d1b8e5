use super::{
    FloorField, Floors,
    floors::{Entrant, Storey},
};
use crate::{
    agent::{CrowdModel, Motion},
    crowd::Intent,
    runtime::SteeringSettings,
    steering::Snapshot,
    world::Walls,
};
use bevy::prelude::*;
use steerlib::{
    grid::{Grid, Member},
    internal::crowd::floor_field::{Rules, Scene, Walker},
};

/// Someone with no goal stands if it wishes for less than this share of its speed.
const FAINT: f32 = 0.05;

/// Nobody glides at less than this share of its speed, because it holds two cells meanwhile.
const SLOWEST: f32 = 0.25;

/// How many agents someone examines for strangers in its way.
const MOST_EXAMINED: usize = 256;

pub(super) fn walk(
    mut pedestrians: Query<(Entity, &Intent, Option<&FloorField>, &mut Motion)>,
    mut floors: ResMut<Floors>,
    mut newcomers: Local<Vec<(Rules, Entrant)>>,
    snapshot: Res<Snapshot>,
    settings: Res<SteeringSettings>,
    walls: Res<Walls>,
    time: Res<Time>,
) {
    let (grid, usual, dt) = (&snapshot.grid, FloorField::default(), time.delta_secs());
    floors.begin(grid.space(), &walls);
    floors.numbers.clear();
    floors.numbers.resize(grid.members().len(), 0);
    for (entity, intent, field, motion) in &pedestrians {
        if intent.is_for(CrowdModel::FloorField) {
            let (field, index) = (field.unwrap_or(&usual), motion.index as usize);
            let walker = walker(&grid.members()[index], intent, field);
            let (rules, entrant) =
                (field.rules(settings.metre()), Entrant { entity, index, is_new: intent.is_new, walker });
            match floors.find(rules) {
                Some(storey) => floors.enter(storey, entrant),
                None => newcomers.push((rules, entrant)),
            }
        }
    }
    floors.storeys.retain(|storey| !storey.walkers.is_empty());
    // Floors open in the order of ids, so that storage order has no say in who gets the last.
    newcomers.sort_unstable_by_key(|(_, entrant)| entrant.walker.id);
    for (rules, entrant) in newcomers.drain(..) {
        let storey = floors.open(rules, &walls);
        floors.enter(storey, entrant);
    }

    let Floors { storeys, places, numbers, .. } = &mut *floors;
    for storey in storeys {
        advance(storey, grid, numbers, Scene::new(dt, settings.seed));
        for (walker, &entity) in storey.walkers.iter().zip(&storey.entities) {
            let slot = entity.index_u32() as usize;
            places.resize(places.len().max(slot + 1), default());
            places[slot] = (storey.number, walker.place);
            if let Ok((.., mut motion)) = pedestrians.get_mut(entity) {
                motion.velocity = if dt > 0.0 { walker.travel() / dt } else { Vec2::ZERO };
            }
        }
    }
}

fn walker(member: &Member, intent: &Intent, field: &FloorField) -> Walker {
    let mut walker = Walker::new(member.id, member.position, member.radius, intent.speed);
    walker.leanings = field.leanings();
    // Another behaviour, such as flight, may have turned it away from its goal.
    if intent.waypoint.is_some_and(|waypoint| intent.wish.dot(waypoint - member.position) >= 0.0) {
        (walker.wish, walker.goal, walker.waypoint) = (intent.wish, intent.goal, intent.waypoint);
    } else if intent.wish.length() > FAINT * intent.speed {
        (walker.wish, walker.speed) = (intent.wish, intent.wish.length().max(SLOWEST * intent.speed));
    }
    walker
}

/// Moves the people of one floor among all the agents that are not on it.
fn advance(storey: &mut Storey, grid: &Grid, numbers: &[u64], scene: Scene) {
    let is_stranger = |index: usize| numbers[index] != storey.number;
    let widest = (0..numbers.len())
        .filter(|&index| is_stranger(index))
        .map(|index| grid.members()[index].radius)
        .reduce(f32::max);
    let strangers = |centre: Vec2, reach: f32, report: &mut dyn FnMut(Vec2, f32)| {
        let Some(widest) = widest else { return };
        let hits = grid.sample(centre, reach + widest, MOST_EXAMINED).filter(|hit| is_stranger(hit.index));
        hits.for_each(|hit| report(hit.offset, grid.members()[hit.index].radius));
    };
    let mut scene = scene;
    scene.strangers = &strangers;
    storey.floor.advance(&mut storey.walkers, &scene);
}
