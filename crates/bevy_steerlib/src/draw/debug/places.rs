use crate::agent::{Motion, NoTransformSync};
use bevy::{ecs::system::SystemParam, prelude::*};

/// Finds where any entity is on screen.
#[derive(SystemParam)]
pub(super) struct Places<'w, 's> {
    transforms: Query<'w, 's, &'static GlobalTransform>,
    unsynced: Query<'w, 's, &'static Motion, With<NoTransformSync>>,
}

impl Places<'_, '_> {
    pub fn of(&self, entity: Entity) -> Option<Vec2> {
        let unsynced = self.unsynced.get(entity).map(Motion::position);
        unsynced.or_else(|_| self.transforms.get(entity).map(|it| it.translation().xy())).ok()
    }
}
