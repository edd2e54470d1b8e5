//! Changes and events that systems ask for during a tick, carried out at its end.
//!
//! `Commands` would run them in the order of storage and of threads. Observers may spawn agents, so that order
//! would leak into ids, and from there into motion.

use crate::runtime::{AddToTick, SteeringSystems};
use bevy::prelude::*;
use std::sync::{Mutex, MutexGuard, PoisonError};

type BoxedCommand = Box<dyn FnOnce(&mut World) + Send>;

#[derive(Resource, Default)]
pub(crate) struct OrderedCommands(Mutex<Vec<(u64, BoxedCommand)>>);

/// The end of a tick, after everything else in [`SteeringSystems::Sync`].
#[derive(SystemSet, Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct ApplyOrderedCommands;

impl OrderedCommands {
    /// Runs `command` at the end of the tick, sorted by the `id` of the agent that asks.
    pub fn queue(&self, id: u64, command: impl FnOnce(&mut World) + Send + 'static) {
        self.commands().push((id, Box::new(command)));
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

    fn commands(&self) -> MutexGuard<'_, Vec<(u64, BoxedCommand)>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

pub(crate) fn plugin(app: &mut App) {
    app.init_resource::<OrderedCommands>()
        .add_to_tick(apply.in_set(ApplyOrderedCommands).in_set(SteeringSystems::Sync));
}

fn apply(world: &mut World) {
    let mut commands = std::mem::take(&mut *world.resource::<OrderedCommands>().commands());
    commands.sort_by_key(|(id, _)| *id);
    for (_, command) in commands {
        command(world);
        world.flush();
    }
}
