use super::Intent;
use crate::steering::prelude::*;

/// Neighbours' preferred velocities, by index in the snapshot. They are zero for agents that are not pedestrians.
#[derive(Resource, Default)]
pub(super) struct PreferredVelocities {
    pub velocities: Vec<Vec2>,
    pub directions: Vec<Vec2>,
}

pub(super) fn gather(
    people: Query<(&Intent, &Motion)>,
    snapshot: Res<Snapshot>,
    mut preferred: ResMut<PreferredVelocities>,
) {
    let PreferredVelocities { velocities, directions } = &mut *preferred;
    velocities.clear();
    velocities.resize(snapshot.entities.len(), Vec2::ZERO);
    for (intent, motion) in people.iter().filter(|(intent, _)| intent.model.is_some()) {
        velocities[motion.index as usize] = intent.preferred_velocity;
    }
    directions.clear();
    directions.extend(velocities.iter().map(|velocity| velocity.normalize_or_zero()));
}
