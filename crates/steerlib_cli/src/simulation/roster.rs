//! Who is in the crowd, and who comes, arrives and goes.
//!
//! Observers keep it, so it misses no agent that is gone by the end of the tick.

use bevy::{ecs::entity::EntityHashMap, platform::collections::HashMap, prelude::*};
use bevy_steerlib::{prelude::*, steerlib::Space};

#[derive(Resource, Default)]
pub struct Roster {
    tick: u64,
    members: EntityHashMap<Member>,
    groups: Vec<Group>,
    group_numbers: HashMap<Group, usize>,
    events: Vec<Event>,
}

struct Member {
    group: usize,
    spawn_tick: u64,
    has_arrived: bool,
}

/// One agent at one moment.
#[derive(Clone, Copy)]
pub struct Sample {
    pub entity: Entity,
    pub id: u64,
    /// Its place in [`Roster::groups`].
    pub group: usize,
    pub position: Vec2,
    pub velocity: Vec2,
    pub radius: f32,
}

/// Something that happened to an agent.
#[derive(Clone, Copy)]
pub struct Event {
    pub entity: Entity,
    pub group: usize,
    pub what: Happening,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Happening {
    Spawned,
    /// Its first arrival, this many `ticks` after it was spawned.
    Arrived {
        ticks: u64,
    },
    Despawned,
}

impl Roster {
    /// How many ticks have begun.
    pub fn tick(&self) -> u64 {
        self.tick
    }

    pub fn population(&self) -> usize {
        self.members.len()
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

    fn number(&mut self, group: Group) -> usize {
        *self.group_numbers.entry(group).or_insert_with_key(|group| {
            self.groups.push(group.clone());
            self.groups.len() - 1
        })
    }
}

impl Member {
    fn event(&self, entity: Entity, what: Happening) -> Event {
        Event { entity, group: self.group, what }
    }
}

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Roster>().add_observer(enrol).add_observer(note_arrival).add_observer(strike_off);
}

/// Fills `samples` with the living agents, in the order of their ids.
pub(super) fn sample(world: &mut World, space: Space, samples: &mut Vec<Sample>) {
    let mut agents = world.query::<(Entity, &Agent, &AgentId, &Motion, &Transform)>();
    let roster = world.resource::<Roster>();
    samples.clear();
    samples.extend(agents.iter(world).filter_map(|(entity, agent, id, motion, transform)| {
        let member = roster.members.get(&entity)?;
        // `Motion` has no position until the agent's first tick.
        let is_new = member.spawn_tick == roster.tick;
        let position = if is_new { space.wrap(transform.translation.truncate()) } else { motion.position() };
        Some(Sample {
            entity,
            id: id.get(),
            group: member.group,
            position,
            velocity: motion.velocity,
            radius: agent.radius,
        })
    }));
    samples.sort_by_key(|sample| sample.id);
}

fn enrol(added: On<Add, Agent>, groups: Query<&Group>, mut roster: ResMut<Roster>) {
    let group = roster.number(groups.get(added.entity).cloned().unwrap_or_default());
    let member = Member { group, spawn_tick: roster.tick, has_arrived: false };
    roster.events.push(member.event(added.entity, Happening::Spawned));
    roster.members.insert(added.entity, member);
}

fn note_arrival(arrived: On<Arrived>, mut roster: ResMut<Roster>) {
    let Roster { tick, members, events, .. } = &mut *roster;
    if let Some(member) = members.get_mut(&arrived.entity).filter(|member| !member.has_arrived) {
        member.has_arrived = true;
        events.push(member.event(arrived.entity, Happening::Arrived { ticks: *tick - member.spawn_tick }));
    }
}

fn strike_off(removed: On<Remove, Agent>, mut roster: ResMut<Roster>) {
    if let Some(member) = roster.members.remove(&removed.entity) {
        roster.events.push(member.event(removed.entity, Happening::Despawned));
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
        let mut simulation = Simulation::start(file.path(), None, 1).unwrap();
        simulation.world_mut().add_observer(|arrived: On<Arrived>, mut commands: Commands| {
            commands.entity(arrived.entity).despawn();
            commands.spawn((Seek::new(Vec2::ONE), Transform::from_xyz(2.0, 3.0, 0.0), Group::new("late")));
        });

        for id in 1..4 {
            simulation.tick();
            let frame = simulation.frame();
            let events: Vec<_> = frame.events.iter().map(|event| event.what).collect();
            assert_eq!(events, [Happening::Arrived { ticks: 1 }, Happening::Despawned, Happening::Spawned]);
            let [agent] = frame.agents else { panic!("one agent should be left") };
            assert_eq!(agent.id, id);
            assert_eq!((agent.position, frame.groups[agent.group].name()), (Vec2::new(2.0, 3.0), "late"));
        }
    }
}
