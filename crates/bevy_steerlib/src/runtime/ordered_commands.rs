//! Changes and events that systems ask for during a tick, carried out at its end.
//!
//! `Commands` would run them in the order of storage and of threads. Observers may spawn agents, so that order
//! would leak into ids, and from there into motion.

use crate::runtime::{AddToTick, SteeringSystems};
use bevy::prelude::*;
use std::{
    collections::VecDeque,
    sync::{Mutex, MutexGuard, PoisonError},
};

type BoxedCommand = Box<dyn FnOnce(&mut World) + Send>;

#[derive(Resource, Default)]
pub(crate) struct OrderedCommands(Mutex<VecDeque<(u64, BoxedCommand)>>);

/// The end of a tick, after everything else in [`SteeringSystems::Sync`].
#[derive(SystemSet, Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct ApplyOrderedCommands;

impl OrderedCommands {
    /// Runs `command` at the end of the tick, sorted by the `id` of the agent that asks.
    pub fn queue(&self, id: u64, command: impl FnOnce(&mut World) + Send + 'static) {
        self.commands().push_back((id, Box::new(command)));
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

    /// Runs those that are left. An observer may call it again, to capture or restore the state of a whole tick.
    pub fn finish(world: &mut World) {
        while let Some((_, command)) = world.get_resource::<Self>().and_then(|all| all.commands().pop_front())
        {
            command(world);
            world.flush();
        }
    }

    fn commands(&self) -> MutexGuard<'_, VecDeque<(u64, BoxedCommand)>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

pub(crate) fn plugin(app: &mut App) {
    app.init_resource::<OrderedCommands>()
        .add_to_tick(apply.in_set(ApplyOrderedCommands).in_set(SteeringSystems::Sync));
}

fn apply(world: &mut World) {
    world.resource::<OrderedCommands>().commands().make_contiguous().sort_by_key(|(id, _)| *id);
    OrderedCommands::finish(world);
}
