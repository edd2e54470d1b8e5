use crate::runtime::{
    Frames, WarnOnce, frames,
    validate::{self, InvalidField, Validate},
};
use bevy::{ecs::entity::EntityHashMap, prelude::*};
use steerlib::Frame;

/// A component that describes a part of the world, which its entity's `Transform` places.
pub(crate) trait Place: Component + Validate + Clone + PartialEq {
    /// Its form in world space.
    type Placed: Clone + Send + Sync;

    /// What its entity does while it is invalid, for the warning.
    const IF_INVALID: &str;

    /// Places a valid component in a finite `frame`. It is `None` if it has no size there. It may reuse parts of its `old` form.
    fn place(&self, frame: &Frame, old: Option<&Self::Placed>) -> Result<Option<Self::Placed>, InvalidField>;
}

/// Every `C` in world space. One is checked and placed again only when its value changes, or when its entity or an
/// ancestor moves.
pub(crate) struct Placements<C: Place>(EntityHashMap<Entry<C>>);

struct Entry<C: Place> {
    component: C,
    frame: [[u32; 2]; 3],
    placed: Option<C::Placed>,
    warning: WarnOnce,
}

impl<C: Place> Default for Placements<C> {
    fn default() -> Self {
        Self(default())
    }
}

impl<C: Place> Placements<C> {
    /// Whether the last update found no `C`, valid or not.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Those that are valid and have a size, in no fixed order.
    pub fn iter(&self) -> impl Iterator<Item = (Entity, &C::Placed)> {
        self.0.iter().filter_map(|(entity, entry)| Some((*entity, entry.placed.as_ref()?)))
    }

    pub fn get(&self, entity: Entity) -> Option<&C::Placed> {
        self.0.get(&entity)?.placed.as_ref()
    }

    /// Returns the forms that it has replaced or removed, and the new ones, each with its entity, or `None` if nothing has changed. Values
    /// are compared, so several systems may call it.
    pub fn update(
        &mut self,
        components: &Query<(Entity, Ref<C>)>,
        frames: &Frames,
    ) -> Option<[Vec<(Entity, C::Placed)>; 2]> {
        let mut changes: Option<[Vec<_>; 2]> = None;
        for (entity, entry) in self.0.extract_if(|&entity, _| !components.contains(entity)) {
            changes.get_or_insert_default()[0].extend(entry.placed.map(|placed| (entity, placed)));
        }
        for (entity, component) in components {
            let frame = frames.of(entity).unwrap_or(Frame::IDENTITY);
            let (bits, old) = (frames::bits(&frame), self.0.get(&entity));
            let is_same = old.is_some_and(|old| !component.is_changed() || old.component == *component);
            if is_same && old.is_some_and(|old| old.frame == bits) {
                continue;
            }
            let mut warning = old.map_or_else(default, |old| old.warning);
            // Checking a polygon is slow, so one that has only moved is not checked again.
            let checked = if is_same && !warning.has_warned() { Ok(()) } else { component.validate() };
            let placed = check_frame(&frame)
                .and(checked)
                .and_then(|()| component.place(&frame, old.and_then(|old| old.placed.as_ref())));
            let placed = warning.check::<C, _>(format_args!("{entity} {}", C::IF_INVALID), placed).flatten();
            let [removed, added] = changes.get_or_insert_default();
            added.extend(placed.clone().map(|placed| (entity, placed)));
            let entry = Entry { component: C::clone(&component), frame: bits, placed, warning };
            removed.extend(self.0.insert(entity, entry).and_then(|old| Some((entity, old.placed?))));
        }
        changes
    }
}

fn check_frame(frame: &Frame) -> Result<(), InvalidField> {
    validate::point("translation", frame.origin)?;
    validate::point("scale", frame.x_axis).and(validate::point("scale", frame.y_axis))
}
