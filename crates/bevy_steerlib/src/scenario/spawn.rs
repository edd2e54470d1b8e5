//! Puts a scenario into a world.

use super::{
    Group, Scenario, ScenarioError,
    document::Entry,
    error::ReadError,
    reflect::{Names, Reader, Sampler},
    types::KnownTypes,
};
use crate::{agent::AgentId, runtime::SteeringSettings, tick::TickCount};
use bevy::prelude::*;
use steerlib::{AgentRng, math};

/// Streams count down from here, two for each entry, where no agent's id will meet them.
const STREAMS: u64 = u64::MAX - 1;

impl Scenario {
    /// Plays the scenario from its beginning: despawns every entity with a [`Group`], numbers agents from 0,
    /// applies the seed, tick rate, scale and bounds, and spawns.
    ///
    /// On an error the world is left as it was.
    pub fn start(&self, world: &mut World) -> Result<(), ScenarioError> {
        self.dry_run(world)?;
        for entity in world.query_filtered::<Entity, With<Group>>().iter(world).collect::<Vec<_>>() {
            // It may have gone with its parent.
            let _ = world.try_despawn(entity);
        }
        AgentId::restart(world);
        world.insert_resource(TickCount(0));
        world.insert_resource(self.origin());
        let mut settings = world.get_resource_or_init::<SteeringSettings>();
        (settings.seed, settings.bounds, settings.units_per_metre) =
            (self.seed, self.bounds(), self.units_per_metre());
        world.get_resource_or_init::<Time<Fixed>>().set_timestep_hz(self.tick_rate());
        self.spawn_all(world)
    }

    /// Adds the scenario's entities to what is there, and changes no setting.
    ///
    /// On an error the world is left as it was.
    pub fn spawn(&self, world: &mut World) -> Result<(), ScenarioError> {
        self.dry_run(world)?;
        self.spawn_all(world)
    }

    /// Builds every value that spawning will build. Loading has checked the ends of each distribution, but a
    /// seed can still draw two values that do not go together.
    fn dry_run(&self, world: &World) -> Result<(), ScenarioError> {
        let entries = self.entries().filter(|&(_, count)| count > 0);
        let names =
            entries.filter_map(|(entry, _)| Some((entry.name.clone()?, Entity::PLACEHOLDER))).collect();
        self.each_component(&KnownTypes::of(world), &names, false, |_, _, _| {})
    }

    fn spawn_all(&self, world: &mut World) -> Result<(), ScenarioError> {
        let (mut entities, mut names) = (Vec::with_capacity(self.entity_count()), Names::default());
        for (entry, count) in self.entries() {
            let first = entities.len();
            entities.extend(
                world.spawn_batch(std::iter::repeat_n(
                    (Group(entry.name.clone()), Transform::IDENTITY),
                    count,
                )),
            );
            if let (Some(name), Some(&first)) = (&entry.name, entities.get(first)) {
                names.entry(name.clone()).or_insert(first);
            }
        }
        let types = KnownTypes::of(world);
        self.each_component(&types, &names, true, |index, component, registry| {
            let inserter =
                registry.get_type_data::<ReflectComponent>(component.reflect_type_info().type_id());
            if let (Ok(mut entity), Some(inserter)) = (world.get_entity_mut(entities[index]), inserter) {
                inserter.insert(&mut entity, component.as_partial_reflect(), registry);
            }
        })
    }

    /// Calls `take` with each component of each entity, by its number in the whole scenario. Unless `all`, it
    /// skips the entities that only repeat their entry's first.
    fn each_component(
        &self,
        types: &KnownTypes,
        names: &Names,
        all: bool,
        mut take: impl FnMut(usize, &dyn Reflect, &bevy::reflect::TypeRegistry),
    ) -> Result<(), ScenarioError> {
        let registry = types.registry.read();
        let mut files =
            |path: &str| self.source.files.get(path).cloned().ok_or_else(|| format!("{path} was not loaded"));
        let mut reader = Reader {
            registry: &registry,
            names,
            files: &mut files,
            sampler: Sampler::Lowest,
            varies: false,
            allows_infinite: false,
        };
        let mut first = 0;
        for (number, (entry, count)) in (0..).zip(self.entries()) {
            // Separate streams, so that tuning one value moves nobody, and editing one entry changes no other.
            let mut rng = AgentRng::new(self.seed, STREAMS - 2 * number);
            reader.sampler = Sampler::Random(AgentRng::new(self.seed, STREAMS - 2 * number - 1));
            let repeats = !all && entry.components.iter().all(|spec| !spec.varies);
            let mut values: Vec<Box<dyn Reflect>> = Vec::with_capacity(entry.components.len());
            for index in 0..if repeats { count.min(1) } else { count } {
                let position = entry.placement.position(index, count, &mut rng) * self.scale;
                let transform = next_values(entry, types, &mut reader, &mut values)
                    .and_then(|()| transform_of(entry, position, &values, &mut reader))
                    .map_err(|error| error.locate(&self.source.name, &self.source.text))?;
                take(first + index, &transform, &registry);
                values
                    .iter()
                    .filter(|value| !value.is::<Transform>())
                    .for_each(|value| take(first + index, &**value, &registry));
            }
            first += count;
        }
        Ok(())
    }
}

/// Fills `values` for an entry's next entity. Those with no distribution are made only once.
fn next_values(
    entry: &Entry,
    types: &KnownTypes,
    reader: &mut Reader,
    values: &mut Vec<Box<dyn Reflect>>,
) -> Result<(), ReadError> {
    for (slot, spec) in entry.components.iter().enumerate() {
        if slot == values.len() {
            values.push(types.build(reader, &spec.node, spec.info)?);
        } else if spec.varies {
            values[slot] = types.build(reader, &spec.node, spec.info)?;
        }
    }
    Ok(())
}

/// The entry's own `Transform`, if it gives one, moved to `position` and turned by its `degrees`.
fn transform_of(
    entry: &Entry,
    position: Vec2,
    values: &[Box<dyn Reflect>],
    reader: &mut Reader,
) -> Result<Transform, ReadError> {
    let mut transform =
        values.iter().find_map(|value| value.downcast_ref::<Transform>()).copied().unwrap_or_default();
    transform.translation += position.extend(0.0);
    if let Some(degrees) = &entry.degrees {
        let half = math::direction(0.5 * reader.typed::<f32>(degrees)?.to_radians());
        transform.rotation = Quat::from_xyzw(0.0, 0.0, half.y, half.x);
    }
    Ok(transform)
}
