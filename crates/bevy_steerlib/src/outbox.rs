//! Changes and events that systems ask for during a tick, carried out at its end.
//!
//! `Commands` would run them in the order of storage and of threads. Observers may spawn agents, so that order
//! would leak into ids, and from there into motion.

use crate::{SteeringSystems, schedule::AddToTick};
use bevy::prelude::*;
use std::sync::{Mutex, MutexGuard, PoisonError};

type Errand = Box<dyn FnOnce(&mut World) + Send>;

#[derive(Resource, Default)]
pub(crate) struct Outbox(Mutex<Vec<(u64, Errand)>>);

/// The end of a tick, after everything else in [`SteeringSystems::Sync`].
#[derive(SystemSet, Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Deliver;

impl Outbox {
    /// Runs `errand` at the end of the tick, in the turn of the agent with this `id`.
    pub fn queue(&self, id: u64, errand: impl FnOnce(&mut World) + Send + 'static) {
        self.errands().push((id, Box::new(errand)));
    }

    /// Triggers `event` at the end of the tick, unless its entity is gone by then.
    pub fn trigger<E: EntityEvent>(&self, id: u64, event: E)
    where
        for<'a> E::Trigger<'a>: Default,
    {
        self.queue(id, move |world| {
            if world.get_entity(event.event_target()).is_ok() {
                world.trigger(event);
            }
        });
    }

    fn errands(&self) -> MutexGuard<'_, Vec<(u64, Errand)>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

pub(crate) fn plugin(app: &mut App) {
    app.init_resource::<Outbox>().add_to_tick(deliver.in_set(Deliver).in_set(SteeringSystems::Sync));
}

fn deliver(world: &mut World) {
    let mut errands = std::mem::take(&mut *world.resource::<Outbox>().errands());
    errands.sort_by_key(|(id, _)| *id);
    for (_, errand) in errands {
        errand(world);
        world.flush();
    }
}
