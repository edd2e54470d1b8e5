//! Centroidal particles: people move to the middle of the space that is theirs.

#[cfg(feature = "debug")]
pub(crate) mod outline;
mod parameters;
mod zone;

pub use parameters::PersonalSpace;
pub use zone::PersonalSpaceZone;

use super::{CrowdModel, Intent, Pedestrian, Wishes, order::add_model};
use crate::{
    agent::{Agent, Motion, component_checks},
    runtime::{SteeringSettings, Workers, require},
    steering::Snapshot,
    world::Walls,
};
use bevy::prelude::*;
use steerlib::internal::crowd::personal_space::{Outlook, Person, Scene};
use zone::Zones;

/// A step costs about as much as this many light passes over an agent.
const COST: usize = 24;

/// What a pedestrian keeps between two looks at its footprint.
#[derive(Component, Clone, Copy, Default)]
#[component(clone_behavior = Ignore)]
pub(crate) struct Remembered(Outlook);

pub(super) fn plugin(app: &mut App) {
    app.register_type::<PersonalSpace>().register_type::<PersonalSpaceZone>().init_resource::<Zones>();
    require::<Pedestrian, Remembered>(app);
    component_checks::on_change::<PersonalSpace>(app);
    component_checks::on_change::<PersonalSpaceZone>(app);
    add_model(app, CrowdModel::PersonalSpace, (zone::gather, walk).chain());
}

fn walk(
    mut people: Query<(&Intent, &Agent, Option<&PersonalSpace>, &mut Remembered, &mut Motion)>,
    snapshot: Res<Snapshot>,
    walls: Res<Walls>,
    (wishes, zones): (Res<Wishes>, Res<Zones>),
    settings: Res<SteeringSettings>,
    time: Res<Time>,
    workers: Workers,
) {
    let (grid, metre, dt) = (&snapshot.grid, settings.metre(), time.delta_secs());
    let scene = Scene::new(grid, &walls, &wishes.ways);
    workers.each(&mut people, COST, |(intent, agent, own, mut remembered, mut motion)| {
        if !intent.is_for(CrowdModel::PersonalSpace) {
            return;
        }
        let (outlook, position) = (&mut remembered.0, motion.position);
        if intent.is_new {
            *outlook = Outlook::default();
        }
        let temper =
            || zones.apply(own.copied().unwrap_or_default(), position, grid.space()).temper(agent, metre);
        let velocity = person(&motion, intent).step(&scene, outlook, dt, temper);
        Motion::set_velocity(&mut motion, velocity);
    });
}

fn person(motion: &Motion, intent: &Intent) -> Person {
    let to_goal = intent.goal.map_or(f32::INFINITY, |goal| goal.distance(motion.position));
    Person::new(motion.index as usize, intent.wish, intent.speed, to_goal)
}
