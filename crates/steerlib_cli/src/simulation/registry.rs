//! Tracks the agents, and their spawns, arrivals and despawns.
//!
//! Observers keep it, so it misses no agent that is gone by the end of the tick.

use super::activity::{Activity, Doing};
use bevy::{ecs::entity::EntityHashMap, platform::collections::HashMap, prelude::*};
use bevy_steerlib::{prelude::*, steerlib::Space};

#[derive(Resource, Default)]
pub struct AgentRegistry {
    tick: u64,
    entries: EntityHashMap<Entry>,
    groups: Vec<Group>,
    group_indices: HashMap<Group, usize>,
    events: Vec<Event>,
}

struct Entry {
    group: usize,
    spawn_tick: u64,
    has_arrived: bool,
}

/// One agent at one moment.
#[derive(Clone, Copy)]
pub struct AgentState {
    pub entity: Entity,
    pub id: u64,
    /// Its index in [`AgentRegistry::groups`].
    pub group: usize,
    pub position: Vec2,
    pub velocity: Vec2,
    pub radius: f32,
    /// The direction of its nose.
    pub facing: Vec2,
    pub activity: Activity,
}

/// Something that happened to an agent.
#[derive(Clone, Copy)]
pub struct Event {
    pub entity: Entity,
    pub group: usize,
    pub kind: EventKind,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum EventKind {
    Spawned,
    /// Its first arrival, this many `ticks` after it was spawned.
    Arrived {
        ticks: u64,
    },
    Despawned,
}

impl AgentRegistry {
    /// One for a run that begins after `tick`.
    pub fn at(tick: u64) -> Self {
        Self { tick, ..default() }
    }

    /// How many ticks have begun.
    pub fn tick(&self) -> u64 {
        self.tick
    }

    pub fn population(&self) -> usize {
        self.entries.len()
    }

    pub fn groups(&self) -> &[Group] {
        &self.groups
    }

    /// What has happened since the last tick began.
    pub fn events(&self) -> &[Event] {
        &self.events
    }

    pub(super) fn begin_tick(&mut self) {
        self.tick += 1;
        self.events.clear();
    }

    fn group_index(&mut self, group: Group) -> usize {
        *self.group_indices.entry(group).or_insert_with_key(|group| {
            self.groups.push(group.clone());
            self.groups.len() - 1
        })
    }
}

impl Entry {
    fn event(&self, entity: Entity, kind: EventKind) -> Event {
        Event { entity, group: self.group, kind }
    }
}

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<AgentRegistry>()
        .add_observer(on_spawn)
        .add_observer(on_arrival)
        .add_observer(on_despawn);
}

/// Fills `samples` with the living agents, in the order of their ids.
pub(super) fn sample(world: &mut World, space: Space, samples: &mut Vec<AgentState>) {
    let mut agents = world.query::<(Entity, &Agent, &AgentId, &Motion, &Transform, Doing)>();
    let registry = world.resource::<AgentRegistry>();
    samples.clear();
    samples.extend(agents.iter(world).filter_map(|(entity, agent, id, motion, transform, doing)| {
        let entry = registry.entries.get(&entity)?;
        // `Motion` has no position until the agent's first tick.
        let is_new = *motion == Motion::from_velocity(motion.velocity);
        let position = if is_new { space.wrap(transform.translation.truncate()) } else { motion.position() };
        Some(AgentState {
            entity,
            id: id.get(),
            group: entry.group,
            position,
            velocity: motion.velocity,
            radius: agent.radius,
            facing: doing.facing(transform, (!is_new).then(|| motion.heading())),
            activity: doing.activity(),
        })
    }));
    samples.sort_by_key(|sample| sample.id);
}

fn on_spawn(added: On<Add, Agent>, groups: Query<&Group>, mut registry: ResMut<AgentRegistry>) {
    let group = registry.group_index(groups.get(added.entity).cloned().unwrap_or_default());
    let entry = Entry { group, spawn_tick: registry.tick, has_arrived: false };
    registry.events.push(entry.event(added.entity, EventKind::Spawned));
    registry.entries.insert(added.entity, entry);
}

fn on_arrival(arrived: On<Arrived>, mut registry: ResMut<AgentRegistry>) {
    let AgentRegistry { tick, entries, events, .. } = &mut *registry;
    if let Some(entry) = entries.get_mut(&arrived.entity).filter(|entry| !entry.has_arrived) {
        entry.has_arrived = true;
        events.push(entry.event(arrived.entity, EventKind::Arrived { ticks: *tick - entry.spawn_tick }));
    }
}

fn on_despawn(removed: On<Remove, Agent>, mut registry: ResMut<AgentRegistry>) {
    if let Some(entry) = registry.entries.remove(&removed.entity) {
        registry.events.push(entry.event(removed.entity, EventKind::Despawned));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::simulation::Simulation;

    #[test]
    fn agents_that_an_arrival_despawns_and_spawns_are_counted() {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, r#"(version: 1, spawn: [(with: {"Seek": (target: Point((0, 0)))})])"#).unwrap();
        let mut simulation = Simulation::start(file.path(), &[], None, 1).unwrap();
        simulation.world_mut().add_observer(|arrived: On<Arrived>, mut commands: Commands| {
            commands.entity(arrived.entity).despawn();
            commands.spawn((Seek::new(Vec2::ONE), Transform::from_xyz(2.0, 3.0, 0.0), Group::new("late")));
        });

        for id in 1..4 {
            simulation.tick();
            let frame = simulation.frame();
            let events: Vec<_> = frame.events.iter().map(|event| event.kind).collect();
            assert_eq!(events, [EventKind::Arrived { ticks: 1 }, EventKind::Despawned, EventKind::Spawned]);
            let [agent] = frame.agents else { panic!("one agent should be left") };
            assert_eq!(agent.id, id);
            assert_eq!((agent.position, frame.groups[agent.group].name()), (Vec2::new(2.0, 3.0), "late"));
        }
    }
}
