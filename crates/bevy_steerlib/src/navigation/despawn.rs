use bevy::prelude::*;
use serde::{Deserialize, Serialize};

/// Despawns an agent on [`Arrived`](crate::Arrived) or [`PathEnded`](crate::behaviours::PathEnded), after their observers have run.
///
/// With [`NavigateTo`](crate::NavigateTo), the agent does not slow down for its goal, and arrives as it touches it. So does
/// one with [`FollowPath`](crate::behaviours::FollowPath) that avoids others.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// # let mut world = World::new();
/// world.spawn((NavigateTo::new(Vec2::new(200.0, 0.0)), DespawnOnArrival));
/// ```
#[derive(Component, Reflect, Clone, Copy, Debug, Default, Serialize, Deserialize)]
#[reflect(Component, Default)]
#[type_path = "bevy_steerlib::navigate::despawn"]
pub struct DespawnOnArrival;

pub(crate) fn despawn_on_arrival<E: EntityEvent>(
    event: On<E>,
    leavers: Query<(), With<DespawnOnArrival>>,
    mut commands: Commands,
) {
    if leavers.contains(event.event_target()) {
        commands.entity(event.event_target()).try_despawn();
    }
}
