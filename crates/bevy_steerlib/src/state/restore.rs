//! Makes a world match a state. All that can fail has been done by now.

use super::{
    column::Column,
    file::{Origin, Summary},
    forms::Plain,
    part::{Part, Parts, Saver, downcast},
    register::Savers,
    scope::Scope,
};
use crate::{agent::CheckedComponents, runtime::OrderedCommands, tick::TickCount};
use bevy::{
    ecs::{
        entity::{EntityHashMap, EntityHashSet},
        entity_disabling::Disabled,
    },
    platform::collections::HashMap,
    prelude::*,
};

/// Marks a parent or a target that a restore has had to spawn. It has no other saved component, and the next
/// restore must still know to despawn it.
#[derive(Component, Clone, Default)]
pub(super) struct StandIn;

/// From the entities of a state to those of a world.
struct Mapper<'a> {
    world: &'a mut World,
    map: &'a mut EntityHashMap<Entity>,
    /// Whether the state was captured in this world, so that its entities mean something there.
    is_own: bool,
    /// What stands for each entity that was gone by the time of the capture.
    gone: EntityHashMap<Entity>,
}

impl EntityMapper for Mapper<'_> {
    fn get_mapped(&mut self, saved: Entity) -> Entity {
        match self.map.get(&saved) {
            Some(&live) => live,
            None if self.is_own || saved == Entity::PLACEHOLDER => saved,
            None => *self.gone.entry(saved).or_insert_with(|| {
                let entity = self.world.spawn_empty().id();
                self.world.despawn(entity);
                entity
            }),
        }
    }

    fn set_mapped(&mut self, saved: Entity, live: Entity) {
        self.map.insert(saved, live);
    }
}

pub(super) fn restore(
    world: &mut World,
    savers: &mut Savers,
    (summary, mut parts): (&Summary, Parts),
    is_own: bool,
    map: &mut EntityHashMap<Entity>,
) {
    OrderedCommands::finish(world);
    if !is_own {
        match_names(world, &parts, map);
    }
    let (entities, stand_ins) = find_or_spawn(world, summary, is_own, map);
    if !is_own || !map.is_empty() {
        let mut mapper = Mapper { world, map, is_own, gone: default() };
        parts.iter_mut().for_each(|(_, part)| *part = part.mapped(&mut mapper));
    }
    despawn_others(world, savers, &entities);

    let steps: [fn(&mut dyn Saver, &mut World, Option<&dyn Part>, &[Entity]); 3] = [
        |saver, world, part, entities| saver.insert_missing(world, part, entities),
        |saver, world, part, entities| saver.remove_extra(world, part, entities),
        |saver, world, part, entities| saver.write(world, part, entities),
    ];
    for step in steps {
        world.flush();
        for registered in &mut savers.all {
            let part = parts.iter().find(|(name, _)| *name == registered.name).map(|(_, part)| &**part);
            step(&mut *registered.saver, world, part, &entities);
        }
    }
    world.try_insert_batch(stand_ins.into_iter().map(|entity| (entity, StandIn))).ok();
    finish(world, summary);
}

/// Pairs off entities by their names, where no other on either side has the same.
fn match_names(world: &mut World, parts: &Parts, map: &mut EntityHashMap<Entity>) {
    let Some(saved) = parts.iter().find_map(|(_, part)| downcast::<Column<Name, Plain>>(Some(&**part)))
    else {
        return;
    };
    let mut named = HashMap::<&Name, [Vec<Entity>; 2]>::new();
    saved.rows().for_each(|(entity, name)| named.entry(name).or_default()[0].push(*entity));
    for (entity, name) in world.query_filtered::<(Entity, &Name), Allow<Disabled>>().iter(world) {
        named.get_mut(name).into_iter().for_each(|[_, live]| live.push(entity));
    }
    let taken: EntityHashSet = map.values().copied().collect();
    for [saved, live] in named.values() {
        if let (&[saved], &[live]) = (&saved[..], &live[..])
            && !taken.contains(&live)
        {
            map.entry(saved).or_insert(live);
        }
    }
}

/// The entity in `world` for each of the state's, and those of them that are new and have no saved component.
fn find_or_spawn(
    world: &mut World,
    summary: &Summary,
    is_own: bool,
    map: &mut EntityHashMap<Entity>,
) -> (Vec<Entity>, Vec<Entity>) {
    let mut stand_ins = Vec::new();
    let entities = summary.entities.iter().enumerate().map(|(index, &saved)| {
        let known = map.get(&saved).copied().or(is_own.then_some(saved));
        known.filter(|&entity| world.get_entity(entity).is_ok()).unwrap_or_else(|| {
            let entity = world.spawn_empty().id();
            stand_ins.extend((index >= summary.owned).then_some(entity));
            map.insert(saved, entity);
            entity
        })
    });
    (entities.collect(), stand_ins)
}

/// Despawns the entities that have a saved component and are not among those to `keep`.
fn despawn_others(world: &mut World, savers: &Savers, keep: &[Entity]) {
    let live = Scope::new(world, &savers.owning).entities;
    if keep.starts_with(&live) {
        return;
    }
    let keep: EntityHashSet = keep.iter().copied().collect();
    // A child would go with its parent.
    let mut children = world.query_filtered::<(Entity, &ChildOf), Allow<Disabled>>();
    let adopted =
        children.iter(world).filter(|(child, of)| keep.contains(child) && !keep.contains(&of.parent()));
    for child in adopted.map(|(child, _)| child).collect::<Vec<_>>() {
        world.get_entity_mut(child).into_iter().for_each(|mut child| _ = child.remove::<ChildOf>());
    }
    for entity in live.into_iter().filter(|entity| !keep.contains(entity)) {
        world.try_despawn(entity).ok();
    }
}

fn finish(world: &mut World, summary: &Summary) {
    world.insert_resource(TickCount(summary.ticks));
    match &summary.origin {
        Some(origin) => world.insert_resource(origin.clone()),
        None => _ = world.remove_resource::<Origin>(),
    }
    // The tick after it belongs to the changes that were pending, and all later ones to the game.
    let restored = world.increment_change_tick();
    world.increment_change_tick();
    world
        .get_resource_mut::<CheckedComponents>()
        .into_iter()
        .for_each(|mut checked| checked.up_to = restored);
    #[cfg(feature = "terrain")]
    {
        use crate::world::terrain::Ground;
        // The next tick has to compare its cliffs with the restored walls.
        world.get_resource_mut::<Ground>().into_iter().for_each(|mut ground| ground.set_changed());
        Ground::refresh(world);
    }
}
