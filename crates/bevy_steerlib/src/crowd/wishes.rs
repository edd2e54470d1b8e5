use super::Intent;
use crate::{agent::Motion, steering::Snapshot};
use bevy::prelude::*;

/// What people read from each other's faces, by index in the snapshot. Other agents seem to want to stand.
#[derive(Resource, Default)]
pub(super) struct Wishes {
    /// The velocity that each wants.
    pub velocities: Vec<Vec2>,
    /// Its direction.
    pub ways: Vec<Vec2>,
}

pub(super) fn note(people: Query<(&Intent, &Motion)>, snapshot: Res<Snapshot>, mut wishes: ResMut<Wishes>) {
    let Wishes { velocities, ways } = &mut *wishes;
    velocities.clear();
    velocities.resize(snapshot.entities.len(), Vec2::ZERO);
    for (intent, motion) in people.iter().filter(|(intent, _)| intent.model.is_some()) {
        velocities[motion.index as usize] = intent.wish;
    }
    ways.clear();
    ways.extend(velocities.iter().map(|velocity| velocity.normalize_or_zero()));
}
