use crate::runtime::{
    Frames, WarnOnce, frames,
    validate::{self, InvalidField, Validate},
};
use bevy::{ecs::entity::EntityHashMap, prelude::*};
use std::sync::Arc;
use steerlib::Frame;

/// A component that describes a part of the world, which its entity's `Transform` places.
pub(crate) trait Place: Component + Validate + Clone + PartialEq {
    /// Its form in world space.
    type Placed: Clone + Send + Sync;

    /// What its entity does while it is invalid, for the warning.
    const IF_INVALID: &str;

    /// Places a valid component in a finite `frame`. It is `None` if it has no size there. It may reuse parts of its `old` form.
    fn place(&self, frame: &Frame, old: Option<&Self::Placed>) -> Result<Option<Self::Placed>, InvalidField>;

    /// Whether two forms are known to be the same, so that going from one to the other is no change.
    const IS_SAME: fn(&Self::Placed, &Self::Placed) -> bool = |_, _| false;
}

/// Every `C` in world space. One is checked and placed again only when its value changes, or when its entity or an
/// ancestor moves. Clones share what has not changed.
#[derive(Clone)]
pub(crate) struct Placements<C: Place> {
    entries: Arc<EntityHashMap<Arc<Entry<C>>>>,
    /// Whether Bevy's change detection covers all the time since its last update. For a restored one it does not.
    trusts_changes: bool,
}

struct Entry<C: Place> {
    /// The component and the bits of the frame that it was placed from, unless it was read from a save.
    source: Option<(C, [[u32; 2]; 3])>,
    placed: Option<C::Placed>,
    warning: WarnOnce,
}

impl<C: Place> Default for Placements<C> {
    fn default() -> Self {
        Self { entries: default(), trusts_changes: false }
    }
}

impl<C: Place> FromIterator<(Entity, C::Placed)> for Placements<C> {
    fn from_iter<I: IntoIterator<Item = (Entity, C::Placed)>>(all: I) -> Self {
        let entry = |(entity, placed)| {
            (entity, Arc::new(Entry { source: None, placed: Some(placed), warning: default() }))
        };
        Self { entries: Arc::new(all.into_iter().map(entry).collect()), ..default() }
    }
}

impl<C: Place> Placements<C> {
    /// Whether the last update found no `C`, valid or not.
    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    /// Those that are valid and have a size, in no fixed order.
    pub fn iter(&self) -> impl Iterator<Item = (Entity, &C::Placed)> {
        self.entries.iter().filter_map(|(entity, entry)| Some((*entity, entry.placed.as_ref()?)))
    }

    pub fn get(&self, entity: Entity) -> Option<&C::Placed> {
        self.entries.get(&entity)?.placed.as_ref()
    }

    /// A copy whose next update compares every value.
    pub fn snapshot(&self) -> Self {
        Self { entries: self.entries.clone(), trusts_changes: false }
    }

    pub fn map_entities(&mut self, mapper: &mut impl EntityMapper) {
        let mapped = self.entries.iter().map(|(&entity, entry)| (mapper.get_mapped(entity), entry.clone()));
        self.entries = Arc::new(mapped.collect());
    }

    /// Returns the forms that it has replaced or removed, and the new ones, each with its entity, or `None` if nothing has changed. Values
    /// are compared, so several systems may call it.
    pub fn update(
        &mut self,
        components: &Query<(Entity, Ref<C>)>,
        frames: &Frames,
    ) -> Option<[Vec<(Entity, C::Placed)>; 2]> {
        let trusts_changes = std::mem::replace(&mut self.trusts_changes, true);
        let [mut removed, mut added] = [Vec::new(), Vec::new()];
        if self.entries.keys().any(|&entity| !components.contains(entity)) {
            let gone = Arc::make_mut(&mut self.entries).extract_if(|&entity, _| !components.contains(entity));
            removed.extend(gone.filter_map(|(entity, entry)| Some((entity, entry.placed.clone()?))));
        }
        for (entity, component) in components {
            let frame = frames.of(entity).unwrap_or(Frame::IDENTITY);
            let (bits, old) = (frames::bits(&frame), self.entries.get(&entity));
            let source = old.and_then(|old| old.source.as_ref());
            let is_same = source
                .is_some_and(|(old, _)| trusts_changes && !component.is_changed() || *old == *component);
            if is_same && source.is_some_and(|(_, old)| *old == bits) {
                continue;
            }
            let (mut warning, old) = old.map_or_else(default, |old| (old.warning, old.placed.as_ref()));
            // Checking a polygon is slow, so one that has only moved is not checked again.
            let checked = if is_same && !warning.has_warned() { Ok(()) } else { component.validate() };
            let placed = check_frame(&frame).and(checked).and_then(|()| component.place(&frame, old));
            let placed = warning.check::<C, _>(format_args!("{entity} {}", C::IF_INVALID), placed).flatten();
            if !old.zip(placed.as_ref()).is_some_and(|(old, new)| C::IS_SAME(old, new)) {
                removed.extend(old.map(|old| (entity, old.clone())));
                added.extend(placed.clone().map(|placed| (entity, placed)));
            }
            let entry = Entry { source: Some((C::clone(&component), bits)), placed, warning };
            Arc::make_mut(&mut self.entries).insert(entity, Arc::new(entry));
        }
        (!removed.is_empty() || !added.is_empty()).then_some([removed, added])
    }
}

fn check_frame(frame: &Frame) -> Result<(), InvalidField> {
    validate::point("translation", frame.origin)?;
    validate::point("scale", frame.x_axis).and(validate::point("scale", frame.y_axis))
}
