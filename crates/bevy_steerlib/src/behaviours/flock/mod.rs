//! The three flocking rules, which share one pass over the neighbours.

mod alignment;
mod cohesion;
mod param_cache;
mod rule;
mod separation;

pub use alignment::Alignment;
pub use cohesion::Cohesion;
pub use separation::Separation;

use crate::{
    agent::{EditedAgents, LevelOfDetail, RecordProposals},
    runtime::{AddToTick, DeclareSearchRadius, SteeringSystems},
    steering::{prelude::*, register},
};
use param_cache::{AnyRule, FlockParamCache, Flocks};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use steerlib::internal::{
    flock::{BLOCK, FlockForces},
    make_room,
};

/// The three rules of a flock. They only react to neighbours, so add [`Wander`](super::Wander) or a goal to
/// set the flock going.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// # let mut world = World::new();
/// let loose = Flock { cohesion: Cohesion::default().with_weight(0.3), ..default() };
/// world.spawn((loose, Wander::default()));
/// ```
#[derive(Bundle, Clone, Copy, Debug, Default)]
#[doc(alias = "boids")]
pub struct Flock {
    /// Keeps a distance.
    pub separation: Separation,
    /// Flies the same way.
    pub alignment: Alignment,
    /// Stays together.
    pub cohesion: Cohesion,
}

/// The output of the pass by slot, kept so that a steady tick allocates nothing.
#[derive(Resource, Default)]
struct FlockOutputs {
    sums: Vec<Vec2>,
    /// In place of the sums, while any agent records its proposals.
    forces: Vec<FlockForces>,
    /// Whether any did in the last tick.
    was_recorded: AtomicBool,
    /// Who needs an output, by index. It is empty if everyone does.
    due: Vec<bool>,
}

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<FlockOutputs>()
        .init_resource::<FlockParamCache>()
        .add_observer(
            |removed: On<Remove, (Separation, Alignment, Cohesion)>, mut edits: ResMut<EditedAgents>| {
                edits.add(removed.entity)
            },
        )
        .register_type::<Separation>()
        .register_type::<Alignment>()
        .register_type::<Cohesion>()
        .add_to_tick(
            param_cache::update
                .run_if(anyone_flocks)
                .in_set(DeclareSearchRadius)
                .in_set(SteeringSystems::Neighbours),
        );
    let mut edits = app.world_mut().resource_mut::<EditedAgents>();
    edits.watch::<Agent>();
    edits.watch::<Separation>();
    edits.watch::<Alignment>();
    edits.watch::<Cohesion>();
    register::check::<Separation>(app);
    register::check::<Alignment>(app);
    register::check::<Cohesion>(app);
    register::add_in_order(app, steer.run_if(anyone_flocks));
}

fn anyone_flocks(agents: Query<(), Flocks>) -> bool {
    !agents.is_empty()
}

fn steer(
    mut agents: Query<(Entity, &Motion, &mut Steering), Flocks>,
    rules: Query<(&Agent, AnyRule)>,
    recorders: Query<(), (With<RecordProposals>, Flocks)>,
    mut outputs: ResMut<FlockOutputs>,
    cache: Res<FlockParamCache>,
    (snapshot, detail): (Res<Snapshot>, Option<Res<LevelOfDetail>>),
    settings: Res<SteeringSettings>,
    workers: Workers,
) {
    let Some(pass) = cache.pass(&snapshot, settings.max_candidates) else { return };
    let (grid, count) = (&snapshot.grid, snapshot.entities.len());
    let FlockOutputs { sums, forces, was_recorded, due } = &mut *outputs;
    due.clear();
    if detail.is_some() {
        due.resize(count, false);
        for (_, motion, _) in agents.iter().filter(|(_, motion, _)| motion.is_active) {
            due[motion.index as usize] = motion.is_due();
        }
    }
    let pass = pass.only(due);
    let per_rule = was_recorded.swap(false, Relaxed) || !recorders.is_empty();
    if per_rule {
        forces.resize(count, FlockForces::default());
        workers.chunks(forces, BLOCK, 8, |first, forces| pass.run(first, forces));
    } else {
        make_room(sums, count);
        sums.resize(count, Vec2::ZERO);
        workers.chunks(sums, BLOCK, 8, |first, sums| pass.run_weighted(first, sums));
    }

    let (cache, sums, forces, was_recorded) = (&*cache, &sums[..], &forces[..], &*was_recorded);
    workers.each(
        &mut agents,
        1,
        #[inline(always)]
        |(entity, motion, mut steering)| {
            if !motion.is_due() {
                return;
            }
            let (index, steering) = (motion.index as usize, steering.bypass_change_detection());
            let (slot, weights) = (grid.slot(index), cache.rules_of(index).weights);
            let sum = if per_rule { forces[slot].weighted(weights) } else { sums[slot] };
            steering.forces.sum += sum;
            // Separation and cohesion propose nothing when they see nobody, and so let the agent brake.
            steering.forces.proposed |= (weights[1] != 0.0) | (sum != Vec2::ZERO);
            if steering.record.is_some() {
                was_recorded.store(true, Relaxed);
                if per_rule {
                    record(&rules, entity, &forces[slot], steering);
                }
            }
        },
    );
}

#[inline(never)]
fn record(rules: &Query<(&Agent, AnyRule)>, entity: Entity, forces: &FlockForces, steering: &mut Steering) {
    let Ok((agent, (separation, alignment, cohesion))) = rules.get(entity) else { return };
    rule::record(alignment, forces, agent, steering);
    rule::record(separation, forces, agent, steering);
    rule::record(cohesion, forces, agent, steering);
}
