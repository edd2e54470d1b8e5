//! Centroidal particles: people move to the middle of the space that is theirs.

#[cfg(feature = "debug")]
pub(crate) mod outline;
mod parameters;
mod zone;

pub use parameters::PersonalSpace;
pub use zone::PersonalSpaceZone;

use super::{CrowdModel, Intent};
use crate::{Agent, Motion, SteeringSettings, Walls, neighbours::Snapshot, validate, workers::Workers};
use bevy::prelude::*;
use steerlib::crowd::personal_space::{Outlook, Person, Scene};
use zone::Zones;

/// A step costs about as much as this many light passes over an agent.
const COST: usize = 24;

/// What a pedestrian keeps between two looks at its footprint.
#[derive(Component, Clone, Copy, Default)]
#[component(clone_behavior = Ignore)]
struct Remembered(Outlook);

/// The unit vector that each pedestrian of any model wants to walk along, by index in the snapshot.
#[derive(Resource, Default)]
struct Ways(Vec<Vec2>);

pub(super) fn plugin(app: &mut App) {
    app.register_type::<PersonalSpace>()
        .register_type::<PersonalSpaceZone>()
        .register_required_components::<Intent, Remembered>()
        .init_resource::<Ways>()
        .init_resource::<Zones>();
    validate::watch::<PersonalSpace>(app);
    validate::watch::<PersonalSpaceZone>(app);
    super::add_model(app, CrowdModel::PersonalSpace, (zone::gather, note_ways, walk).chain());
}

fn note_ways(people: Query<(&Intent, &Motion)>, snapshot: Res<Snapshot>, mut ways: ResMut<Ways>) {
    ways.0.clear();
    ways.0.resize(snapshot.entities.len(), Vec2::ZERO);
    for (intent, motion) in people.iter().filter(|(intent, _)| intent.model.is_some()) {
        ways.0[motion.index as usize] = intent.wish.normalize_or_zero();
    }
}

fn walk(
    mut people: Query<(&Intent, &Agent, Option<&PersonalSpace>, &mut Remembered, &mut Motion)>,
    snapshot: Res<Snapshot>,
    walls: Res<Walls>,
    (ways, zones): (Res<Ways>, Res<Zones>),
    settings: Res<SteeringSettings>,
    time: Res<Time>,
    workers: Workers,
) {
    let (grid, metre, dt) = (&snapshot.grid, settings.metre(), time.delta_secs());
    let scene = Scene::new(grid, &walls, &ways.0);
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
        if velocity != motion.velocity && velocity.is_finite() {
            motion.velocity = velocity;
        }
    });
}

fn person(motion: &Motion, intent: &Intent) -> Person {
    let to_goal = intent.goal.map_or(f32::INFINITY, |goal| goal.distance(motion.position));
    Person::new(motion.index as usize, intent.wish, intent.speed, to_goal)
}
