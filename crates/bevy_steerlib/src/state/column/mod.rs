//! Saves one type of component.

mod rows;

pub(super) use rows::Column;

use super::{
    file,
    forms::Form,
    part::{Part, Saver, downcast},
    scope::Scope,
};
use crate::agent::CheckedComponents;
use bevy::{
    ecs::{change_detection::Tick, component::Mutable, entity::EntityHashSet, entity_disabling::Disabled},
    prelude::*,
};
use rows::Options;
use std::sync::{Arc, Weak};

type Write<C, F> = Box<dyn FnMut(&mut World, &Column<C, F>) + Send + Sync>;

pub(super) struct ColumnSaver<C: Component, F> {
    pub options: Options<C>,
    /// Whether it is saved only on entities that are in the state for some other reason.
    pub is_attached: bool,
    /// An immutable component has none, and is inserted again.
    write: Option<Write<C, F>>,
    query: Option<QueryState<(Entity, Ref<'static, C>), Allow<Disabled>>>,
    /// The last capture, for as long as a state holds it.
    last: Weak<Column<C, F>>,
}

impl<C: Component + Clone, F: Form<C>> ColumnSaver<C, F> {
    pub fn immutable() -> Self {
        Self { options: default(), is_attached: false, write: None, query: None, last: Weak::new() }
    }

    pub fn mutable() -> Self
    where
        C: Component<Mutability = Mutable>,
    {
        let mut query = None;
        let write = move |world: &mut World, column: &Column<C, F>| {
            write(query.get_or_insert_with(|| world.query_filtered()), world, column);
        };
        Self { write: Some(Box::new(write)), ..Self::immutable() }
    }

    pub fn attached(self) -> Self {
        Self { is_attached: true, ..self }
    }

    /// Values that `is_same` are not copied by a capture, nor marked as changed by a restore.
    pub fn compared_by(mut self, is_same: fn(&C, &C) -> bool) -> Self {
        self.options.is_same = Some(is_same);
        self
    }

    /// The checksum has each value as `normalise` leaves it, or with `None` does not have it.
    pub fn hashed_after(mut self, normalise: Option<fn(&mut C)>) -> Self {
        self.options.normalise = normalise;
        self
    }

    /// Those of `entities` that have a `C`. Unless it is attached, no others do.
    fn live<'a>(&'a mut self, world: &'a mut World, entities: &[Entity]) -> Vec<(Entity, Ref<'a, C>)> {
        let query = self.query.get_or_insert_with(|| world.query_filtered()).query(world);
        if self.is_attached && !query.is_empty() {
            query.iter_many_inner(entities).collect()
        } else {
            query.into_iter().collect()
        }
    }
}

impl<C: Component + Clone, F: Form<C>> Saver for ColumnSaver<C, F> {
    fn capture(&mut self, world: &mut World, scope: &mut Scope) -> Option<Arc<dyn Part>> {
        let checked = world.get_resource::<CheckedComponents>();
        let seen = checked
            .filter(|it| world.component_id::<C>().is_some_and(|id| it.ids.contains(&id)))
            .map(|it| it.up_to);
        let (now, options, last) = (world.change_tick(), self.options, self.last.upgrade());
        let live = self.live(world, &scope.entities);
        if live.is_empty() {
            return None;
        }
        let is_unseen =
            |value: &Ref<C>| seen.is_some_and(|seen| value.last_changed().is_newer_than(seen, now));
        let changed = live.iter().filter(|(_, value)| is_unseen(value)).map(|(entity, _)| *entity).collect();
        let column = Arc::new(Column::new(&live, changed, options, last.as_deref(), scope));
        self.last = Arc::downgrade(&column);
        Some(column)
    }

    fn decode(&self, bytes: &[u8]) -> Result<Arc<dyn Part>, rmp_serde::decode::Error> {
        Ok(Arc::new(Column::<C, F>::from_stored(file::decode(bytes)?, self.options)))
    }

    fn insert_missing(&mut self, world: &mut World, part: Option<&dyn Part>, entities: &[Entity]) {
        let Some(column) = downcast::<Column<C, F>>(part) else { return };
        let is_written = self.write.is_some();
        if is_written && column.entities().eq(self.live(world, entities).iter().map(|(entity, _)| *entity)) {
            return;
        }
        for (entity, value) in column.rows() {
            if let Ok(mut entity) = world.get_entity_mut(*entity)
                && !entity.get().is_some_and(|live| is_written || self.options.is_same(live, value))
            {
                entity.insert(value.clone());
            }
        }
    }

    fn remove_extra(&mut self, world: &mut World, part: Option<&dyn Part>, entities: &[Entity]) {
        let (column, live) = (downcast::<Column<C, F>>(part), self.live(world, entities));
        // Every row has its component by now.
        if live.len() == column.map_or(0, Column::len) {
            return;
        }
        let saved: EntityHashSet = column.into_iter().flat_map(Column::entities).collect();
        let extra: Vec<_> =
            live.iter().map(|(entity, _)| *entity).filter(|entity| !saved.contains(entity)).collect();
        for entity in extra {
            world.get_entity_mut(entity).into_iter().for_each(|mut entity| _ = entity.remove::<C>());
        }
    }

    fn write(&mut self, world: &mut World, part: Option<&dyn Part>, _: &[Entity]) {
        if let Some((write, column)) = self.write.as_mut().zip(downcast(part)) {
            write(world, column);
        }
    }
}

fn write<C: Component<Mutability = Mutable> + Clone, F: Form<C>>(
    query: &mut QueryState<&mut C, Allow<Disabled>>,
    world: &mut World,
    column: &Column<C, F>,
) {
    // A change that no tick had seen is dated after the restore, and so wakes its agent as it would have.
    let later = Tick::new(world.change_tick().get().wrapping_add(1));
    let mut query = query.query_mut(world);
    for (entity, value) in column.rows() {
        if let Ok(mut live) = query.get_mut(*entity)
            && !column.options.is_same(&live, value)
        {
            live.clone_from(value);
        }
    }
    for &entity in &column.changed {
        query.get_mut(entity).into_iter().for_each(|mut live| live.set_last_changed(later));
    }
}
