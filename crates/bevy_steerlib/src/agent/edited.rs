use bevy::prelude::*;
use std::any::TypeId;

/// Past this many, working everything out again is as quick.
pub(crate) const MAX_EDITS: usize = 1024;

/// The agents on which the checks have seen a watched component change, so that a cache need not look for itself.
#[derive(Resource, Default)]
pub(crate) struct EditedAgents {
    watched: Vec<TypeId>,
    /// It is full once it has [`MAX_EDITS`], and may then lack some.
    pub entities: Vec<Entity>,
}

impl EditedAgents {
    pub fn watch<C: Component>(&mut self) {
        self.watched.push(TypeId::of::<C>());
    }

    pub fn is_watched<C: Component>(&self) -> bool {
        self.watched.contains(&TypeId::of::<C>())
    }

    #[inline]
    pub fn add(&mut self, entity: Entity) {
        if self.entities.len() < MAX_EDITS {
            self.entities.push(entity);
        }
    }
}
