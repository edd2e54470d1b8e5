use super::{Agent, steering::Steering};
use bevy::{
    ecs::{lifecycle::HookContext, world::DeferredWorld},
    prelude::*,
};
use serde::{Deserialize, Serialize};

/// Keeps an agent's [proposals](Steering::proposals) apart, with its [goal](Steering::goal) and its
/// [preferred velocity](Steering::preferred_velocity). Other agents store only the sum of their proposals.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// # let mut world = World::new();
/// world.spawn((Flock::default(), bevy_steerlib::RecordProposals));
/// ```
#[derive(Component, Reflect, Clone, Copy, Debug, Default, Serialize, Deserialize)]
#[reflect(Component, Default)]
#[require(Agent)]
#[component(on_remove = stop_recording)]
pub struct RecordProposals;

fn stop_recording(mut world: DeferredWorld, context: HookContext) {
    if let Some(mut steering) = world.get_mut::<Steering>(context.entity) {
        steering.record = None;
    }
}
