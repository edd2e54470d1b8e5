use super::{
    file::Summary,
    part::Parts,
    register::{Registered, Savers},
    scope::Scope,
};
use crate::{
    agent::CheckedComponents,
    runtime::{OrderedCommands, WarnOnce},
    tick::{Interpolation, TickCount},
};
use bevy::{ecs::component::ComponentId, prelude::*};

/// For a behaviour that some agent has, and that is not saved.
#[derive(Resource, Default)]
struct UnsavedWarning(WarnOnce);

pub(super) fn capture(world: &mut World) -> (Summary, Parts) {
    OrderedCommands::finish(world);
    world.flush();
    Savers::scope(world, |world, savers| {
        warn_of_unsaved(world, savers);
        Interpolation::without(world, |world| capture_parts(world, savers))
    })
}

fn capture_parts(world: &mut World, savers: &mut Savers) -> (Summary, Parts) {
    let (mut scope, mut parts) = (Scope::new(world, &savers.owning), Parts::new());
    for attached in [false, true] {
        for Registered { name, saver, .. } in savers.all.iter_mut().filter(|it| it.is_attached == attached) {
            parts.extend(saver.capture(world, &mut scope).map(|part| (name.clone(), part)));
        }
        if !attached {
            scope.add_named(world);
        }
    }
    let (ticks, origin) =
        (world.get_resource().map_or(0, |ticks: &TickCount| ticks.0), world.get_resource().cloned());
    (Summary { ticks, origin, entities: scope.entities, owned: scope.owned }, parts)
}

fn warn_of_unsaved(world: &mut World, savers: &Savers) {
    let checked = world.get_resource::<CheckedComponents>().into_iter().flat_map(|checked| &checked.ids);
    let is_in_use = |id: ComponentId| world.archetypes().iter().any(|it| !it.is_empty() && it.contains(id));
    let mut unsaved = checked.filter(|&&id| savers.owning.binary_search(&id).is_err() && is_in_use(id));
    if let Some(name) = unsaved.find_map(|&id| world.components().get_name(id)) {
        let message = format!("states leave out the behaviour {name}: register it with `save_component`");
        world.get_resource_or_init::<UnsavedWarning>().0.warn(message);
    }
}
