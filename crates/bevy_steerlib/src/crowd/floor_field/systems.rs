use super::{
    FloorField, Floors,
    floors::{FloorEntry, FloorInstance, FloorState},
};
use crate::{agent::CrowdModel, crowd::Intent, steering::prelude::*};
use steerlib::{
    grid::{Grid, Member},
    internal::crowd::floor_field::{CellAgent, FloorContext, FloorParams},
};

/// Someone with no goal stands if its preferred speed is less than this fraction of its speed.
const MIN_PREFERRED_SPEED: f32 = 0.05;

/// Nobody glides at less than this fraction of its speed, because it holds two cells meanwhile.
const MIN_GLIDE_SPEED: f32 = 0.25;

const MAX_CANDIDATES: usize = 256;

pub(super) fn walk(
    mut pedestrians: Query<(Entity, &Intent, Option<&FloorField>, &mut FloorState, &mut Motion)>,
    mut floors: ResMut<Floors>,
    mut unassigned: Local<Vec<(FloorParams, FloorEntry)>>,
    snapshot: Res<Snapshot>,
    settings: Res<SteeringSettings>,
    walls: Res<Walls>,
    time: Res<Time>,
) {
    let (grid, defaults, dt) = (&snapshot.grid, FloorField::default(), time.delta_secs());
    floors.begin(grid.space(), &walls);
    floors.numbers.clear();
    floors.numbers.resize(grid.members().len(), 0);
    for (entity, intent, field, &state, motion) in &pedestrians {
        if intent.is_for(CrowdModel::FloorField) {
            let (field, index) = (field.unwrap_or(&defaults), motion.index as usize);
            let agent = cell_agent(&grid.members()[index], intent, field);
            let state = if intent.is_new { default() } else { state };
            let view = walls.view_of(Layers(grid.members()[index].layers));
            let (params, entry) =
                (field.params(settings.metre()), FloorEntry { entity, index, state, view, agent });
            match floors.find_last(params, &entry) {
                Some(instance) => floors.add(instance, entry),
                None => unassigned.push((params, entry)),
            }
        }
    }
    // A floor that has only newcomers starts afresh, so that nothing of an earlier level lingers.
    floors.instances.retain(|instance| !instance.agents.is_empty());
    // Floors open in the order of ids, so that storage order has no say in who gets the last.
    unassigned.sort_unstable_by_key(|(_, entry)| entry.agent.id);
    for (params, entry) in unassigned.drain(..) {
        let instance = floors.find_or_create(params, entry.view, &walls);
        floors.add(instance, entry);
    }

    let Floors { instances, numbers, .. } = &mut *floors;
    for instance in instances {
        advance(instance, grid, numbers, FloorContext::new(dt, settings.seed));
        for (agent, &entity) in instance.agents.iter().zip(&instance.entities) {
            if let Ok((.., mut state, mut motion)) = pedestrians.get_mut(entity) {
                *state = FloorState { floor: instance.number, cell: agent.state };
                motion.velocity = if dt > 0.0 { agent.travel() / dt } else { Vec2::ZERO };
            }
        }
    }
}

fn cell_agent(member: &Member, intent: &Intent, field: &FloorField) -> CellAgent {
    let mut agent = CellAgent::new(member.id, member.position, member.radius, intent.speed);
    agent.couplings = field.couplings();
    let preferred = intent.preferred_velocity;
    // Another behaviour, such as flight, may have turned it away from its goal.
    if intent.waypoint.is_some_and(|waypoint| preferred.dot(waypoint - member.position) >= 0.0) {
        (agent.preferred_velocity, agent.goal, agent.waypoint) = (preferred, intent.goal, intent.waypoint);
    } else if preferred.length() > MIN_PREFERRED_SPEED * intent.speed {
        (agent.preferred_velocity, agent.speed) =
            (preferred, preferred.length().max(MIN_GLIDE_SPEED * intent.speed));
    }
    agent
}

/// Moves the people of one floor among all the agents that are not on it.
fn advance(instance: &mut FloorInstance, grid: &Grid, numbers: &[u64], ctx: FloorContext) {
    let is_outsider = |index: usize| numbers[index] != instance.number;
    let max_radius = (0..numbers.len())
        .filter(|&index| is_outsider(index))
        .map(|index| grid.members()[index].radius)
        .reduce(f32::max);
    let outsiders = |centre: Vec2, reach: f32, report: &mut dyn FnMut(Vec2, f32)| {
        let Some(max_radius) = max_radius else { return };
        let hits =
            grid.sample(centre, reach + max_radius, MAX_CANDIDATES).filter(|hit| is_outsider(hit.index));
        hits.for_each(|hit| report(hit.offset, grid.members()[hit.index].radius));
    };
    let mut ctx = ctx;
    ctx.outsiders = &outsiders;
    instance.floor.advance(&mut instance.agents, &ctx);
}
