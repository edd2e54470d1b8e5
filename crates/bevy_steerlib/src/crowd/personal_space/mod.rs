//! Centroidal particles: people move to the middle of the space that is theirs.

#[cfg(feature = "debug")]
pub(crate) mod outline;
mod parameters;
mod zone;

pub use parameters::PersonalSpace;
pub use zone::PersonalSpaceZone;

use super::{CrowdModel, Intent, Pedestrian, PreferredVelocities, add_model};
use crate::{agent::component_checks, runtime::require, steering::prelude::*};
use steerlib::internal::crowd::personal_space::{FootprintState, Person, PersonalSpaceContext};
use zone::Zones;

/// A step costs about as much as this many light passes over an agent.
const COST: usize = 24;

/// What a pedestrian keeps between two updates of its footprint.
#[derive(Component, Clone, Copy, Default, Serialize, Deserialize)]
#[component(clone_behavior = Ignore)]
pub(crate) struct PersonalSpaceState(FootprintState);

pub(super) fn plugin(app: &mut App) {
    app.register_type::<PersonalSpace>().register_type::<PersonalSpaceZone>().init_resource::<Zones>();
    require::<Pedestrian, PersonalSpaceState>(app);
    component_checks::on_change::<PersonalSpace>(app);
    component_checks::on_change::<PersonalSpaceZone>(app);
    add_model(app, CrowdModel::PersonalSpace, (zone::gather, walk).chain());
}

fn walk(
    mut people: Query<(&Intent, &Agent, Option<&PersonalSpace>, &mut PersonalSpaceState, &mut Motion)>,
    snapshot: Res<Snapshot>,
    walls: Res<Walls>,
    (preferred, zones): (Res<PreferredVelocities>, Res<Zones>),
    settings: Res<SteeringSettings>,
    time: Res<Time>,
    workers: Workers,
) {
    let (grid, metre, dt) = (&snapshot.grid, settings.metre(), time.delta_secs());
    let ctx = PersonalSpaceContext::new(grid, &walls, &preferred.directions);
    workers.each(&mut people, COST, |(intent, agent, own, mut state, mut motion)| {
        if !intent.is_for(CrowdModel::PersonalSpace) {
            return;
        }
        let (solver, position) = (&mut state.0, motion.position);
        if intent.is_new {
            *solver = FootprintState::default();
        }
        let params =
            || zones.apply(own.copied().unwrap_or_default(), position, grid.space()).params(agent, metre);
        let velocity = person(&motion, intent).step(&ctx, solver, dt, params);
        Motion::set_velocity(&mut motion, velocity);
    });
}

fn person(motion: &Motion, intent: &Intent) -> Person {
    let to_goal = intent.goal.map_or(f32::INFINITY, |goal| goal.distance(motion.position));
    Person::new(motion.index as usize, intent.preferred_velocity, intent.speed, to_goal)
}
