use crate::{
    transforms::{self, Frames},
    validate::{self, InvalidField, Validate},
};
use bevy::{ecs::entity::EntityHashMap, prelude::*};
use steerlib::Frame;

/// The world-space form `T` of each entity that describes a wall. It is made again only when the description
/// changes or the entity, or any of its ancestors, moves.
pub(super) struct Survey<T>(EntityHashMap<Entry<T>>);

struct Entry<T> {
    frame: [[u32; 2]; 3],
    /// It is `None` while the wall is invalid or has no size.
    form: Option<T>,
    invalid: bool,
    /// Whether the last update made it.
    is_new: bool,
}

impl<T> Default for Survey<T> {
    fn default() -> Self {
        Self(default())
    }
}

impl<T> Survey<T> {
    pub fn iter(&self) -> impl Iterator<Item = (Entity, &T)> {
        self.0.iter().filter_map(|(entity, entry)| Some((*entity, entry.form.as_ref()?)))
    }

    /// The forms that the last update made.
    pub fn newcomers(&self) -> impl Iterator<Item = &T> {
        self.0.values().filter(|entry| entry.is_new).filter_map(|entry| entry.form.as_ref())
    }

    /// Returns whether anything changed.
    pub fn update<C: Component + Validate>(
        &mut self,
        described: &Query<(Entity, Ref<C>)>,
        frames: &Frames,
        place: impl Fn(&C, &Frame) -> Option<T>,
    ) -> bool {
        let before = self.0.len();
        self.0.retain(|&entity, entry| {
            entry.is_new = false;
            described.contains(entity)
        });
        let mut changed = self.0.len() != before;
        for (entity, description) in described {
            let frame = frames.of(entity).unwrap_or(Frame::IDENTITY);
            let (bits, old) = (transforms::bits(&frame), self.0.get(&entity));
            if old.is_some_and(|old| old.frame == bits && !description.is_changed()) {
                continue;
            }
            let was_invalid = old.is_some_and(|old| old.invalid);
            let is_known_good = old.is_some() && !was_invalid && !description.is_changed();
            let outcome = check_frame(&frame)
                .and_then(|()| if is_known_good { Ok(()) } else { description.validate() });
            if let (Err(error), false) = (&outcome, was_invalid) {
                warn!("{entity} blocks nothing until its {} is mended: {error}", ShortName::of::<C>());
            }
            let form =
                (outcome.is_ok() && frame.inverse().is_some()).then(|| place(&description, &frame)).flatten();
            self.0.insert(entity, Entry { frame: bits, form, invalid: outcome.is_err(), is_new: true });
            changed = true;
        }
        changed
    }
}

fn check_frame(frame: &Frame) -> Result<(), InvalidField> {
    validate::point("translation", frame.origin)?;
    validate::point("scale", frame.x_axis).and(validate::point("scale", frame.y_axis))
}
