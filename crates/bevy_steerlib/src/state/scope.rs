//! Which entities a state holds.

use bevy::{
    ecs::{
        archetype::Archetype,
        component::ComponentId,
        entity::EntityHashSet,
        entity_disabling::{DefaultQueryFilters, Disabled},
    },
    prelude::*,
};

/// The entities that have a saved component, and then those that they name and the ancestors of both.
pub(super) struct Scope {
    pub entities: Vec<Entity>,
    /// How many are of the first kind.
    pub owned: usize,
    /// By archetype, whether its entities are of the first kind.
    archetypes: Vec<bool>,
    named: EntityHashSet,
}

impl Scope {
    /// The entities that have any of `components`, which is sorted.
    pub fn new(world: &World, components: &[ComponentId]) -> Self {
        // Other disabling components stand for a despawn that may be undone, as in `bevy_ggrs`.
        let disabling =
            world.get_resource::<DefaultQueryFilters>().into_iter().flat_map(|it| it.disabling_ids());
        let hidden: Vec<_> = disabling.filter(|&id| Some(id) != world.component_id::<Disabled>()).collect();
        let is_owned = |archetype: &Archetype| {
            !archetype.is_empty()
                && archetype.components().iter().any(|id| components.binary_search(id).is_ok())
                && !hidden.iter().any(|&id| archetype.contains(id))
        };
        let archetypes: Vec<_> = world.archetypes().iter().map(is_owned).collect();
        let owned = world.archetypes().iter().zip(&archetypes).filter(|(_, is_owned)| **is_owned);
        let entities: Vec<_> =
            owned.flat_map(|(archetype, _)| archetype.entities()).map(|it| it.id()).collect();
        Self { owned: entities.len(), entities, archetypes, named: default() }
    }

    /// Takes in the entities that have been named since the last call, and all ancestors.
    pub fn add_named(&mut self, world: &mut World) {
        let mut parents = world.query_filtered::<&ChildOf, Allow<Disabled>>();
        let mut pending: Vec<_> = self.named.drain().collect();
        pending.sort_unstable();
        if parents.iter(world).next().is_some() {
            pending.extend(parents.iter_many(world, &self.entities).map(ChildOf::parent));
        }
        let mut seen = EntityHashSet::default();
        while let Some(entity) = pending.pop() {
            if let Ok(found) = world.get_entity(entity)
                && !self.archetypes[found.archetype().id().index()]
                && seen.insert(entity)
            {
                self.entities.push(entity);
                pending.extend(found.get().map(ChildOf::parent));
            }
        }
    }
}

/// It notes the entities that a component names, and changes none.
impl EntityMapper for Scope {
    fn get_mapped(&mut self, entity: Entity) -> Entity {
        self.named.insert(entity);
        entity
    }

    fn set_mapped(&mut self, _: Entity, _: Entity) {}
}
