//! What the game does between ticks.

use crate::{
    arena::{self, Arena, Piece, anywhere, at},
    kits,
};
use bevy::prelude::*;
use bevy_steerlib::prelude::*;
use rand::RngExt;

/// About how many agents there are.
const POPULATION: usize = 160;

/// Each deed's name, its chance in a tick, and how it is done to a random agent.
const DEEDS: [(&str, f64, fn(&mut Mischief, &mut World, Entity)); 12] = [
    ("despawns", 0.15, Mischief::despawn),
    ("teleports", 0.15, Mischief::teleport),
    ("changes of parent", 0.1, Mischief::reparent),
    ("changes of behaviour", 0.3, Mischief::swap_behaviours),
    ("changes of model", 0.2, Mischief::swap_model),
    ("changes of body", 0.1, Mischief::swap_body),
    ("changes of control", 0.1, Mischief::swap_control),
    ("knocks", 0.1, Mischief::knock),
    ("invalid values", 0.01, Mischief::poison),
    ("new obstacles", 0.01, Mischief::replace_obstacle),
    ("changes of map", 0.002, Mischief::replace_map),
    ("changes of detail", 0.002, Mischief::switch_detail),
];

#[derive(Resource)]
pub struct Mischief {
    rng: AgentRng,
    arena: Arena,
    /// By id, so that no choice depends on how they are stored.
    agents: Vec<(AgentId, Entity)>,
    /// The agents that the game itself has moved before this tick.
    pub moved: Vec<Entity>,
    spawns: u64,
    counts: [u64; DEEDS.len()],
}

impl Mischief {
    /// Clears the world of any earlier game, and starts a new one.
    pub fn start(world: &mut World) -> Self {
        for piece in world.query_filtered::<Entity, With<Piece>>().iter(world).collect::<Vec<_>>() {
            // It may have gone with its parent.
            let _ = world.try_despawn(piece);
        }
        world.remove_resource::<LevelOfDetail>();
        AgentId::restart(world);
        let mut rng = AgentRng::new(world.resource::<SteeringSettings>().seed, u64::MAX);
        let arena = Arena::build(world, &mut rng);
        Self { rng, arena, agents: Vec::new(), moved: Vec::new(), spawns: 0, counts: default() }
    }

    /// How often each deed has been done.
    pub fn summary(&self) -> String {
        let deeds = DEEDS.iter().zip(self.counts).map(|((name, ..), count)| format!(", {count} {name}"));
        format!("{} spawns{}", self.spawns, deeds.collect::<String>())
    }

    pub fn act(&mut self, world: &mut World) {
        self.moved.clear();
        self.agents.clear();
        let mut agents = world.query_filtered::<(&AgentId, Entity), With<Agent>>();
        self.agents.extend(agents.iter(world).map(|(&id, entity)| (id, entity)));
        self.agents.sort_unstable();
        if self.agents.len() < POPULATION {
            self.spawn(world);
        }
        for (index, (_, chance, deed)) in DEEDS.into_iter().enumerate() {
            if let Some(agent) = self.anyone(world).filter(|_| self.rng.random_bool(chance)) {
                deed(self, world, agent);
                self.counts[index] += 1;
            }
        }
    }

    fn anyone(&mut self, world: &World) -> Option<Entity> {
        let (_, agent) = *self.agents.get(self.rng.random_range(0..self.agents.len().max(1)))?;
        world.get_entity(agent).is_ok().then_some(agent)
    }

    fn spawn(&mut self, world: &mut World) {
        let (body, place) = (kits::any_body(&mut self.rng), at(anywhere(&mut self.rng)));
        let agent = world.spawn((Piece, body, Control::Plugin, place)).id();
        self.swap_behaviours(world, agent);
        self.swap_model(world, agent);
        self.spawns += 1;
    }

    fn despawn(&mut self, world: &mut World, agent: Entity) {
        world.despawn(agent);
    }

    fn teleport(&mut self, world: &mut World, agent: Entity) {
        // Some land in a pile.
        let place = if self.rng.random_bool(0.2) { Vec2::ZERO } else { anywhere(&mut self.rng) };
        world.entity_mut(agent).remove::<ChildOf>().insert(at(place));
        self.moved.push(agent);
    }

    fn reparent(&mut self, world: &mut World, agent: Entity) {
        let carrier = self.arena.carriers[self.rng.random_range(0..self.arena.carriers.len())];
        // A parent that is older than its child cannot close a ring.
        let is_older = |other: &Entity| world.get::<AgentId>(*other) < world.get::<AgentId>(agent);
        let parent = self.anyone(world).filter(is_older).unwrap_or(carrier);
        world.entity_mut(agent).insert((ChildOf(parent), at(0.05 * anywhere(&mut self.rng))));
        self.moved.push(agent);
    }

    fn swap_behaviours(&mut self, world: &mut World, agent: Entity) {
        let other = self.anyone(world).unwrap_or(agent);
        kits::behaviours(&mut world.entity_mut(agent), other, &mut self.rng);
    }

    fn swap_model(&mut self, world: &mut World, agent: Entity) {
        kits::model(&mut world.entity_mut(agent), &mut self.rng);
    }

    fn swap_body(&mut self, world: &mut World, agent: Entity) {
        world.entity_mut(agent).insert(kits::any_body(&mut self.rng));
    }

    fn swap_control(&mut self, world: &mut World, agent: Entity) {
        let others = [Control::Paused, Control::Game, Control::Physics];
        world.entity_mut(agent).insert(others.get(self.rng.random_range(0..12)).copied().unwrap_or_default());
    }

    fn knock(&mut self, world: &mut World, agent: Entity) {
        if let Some(mut motion) = world.get_mut::<Motion>(agent) {
            motion.velocity += 10.0 * anywhere(&mut self.rng);
        }
    }

    /// A later change of body mends it.
    fn poison(&mut self, world: &mut World, agent: Entity) {
        let bad = [f32::NAN, f32::INFINITY, -1.0][self.rng.random_range(0..3)];
        world.entity_mut(agent).insert(Agent::default().with_radius(bad));
    }

    /// It lands on whoever is there.
    fn replace_obstacle(&mut self, world: &mut World, _: Entity) {
        let obstacle = self.arena.obstacles[self.rng.random_range(0..self.arena.obstacles.len())];
        world.entity_mut(obstacle).insert((arena::any_obstacle(&mut self.rng), at(anywhere(&mut self.rng))));
    }

    fn replace_map(&mut self, world: &mut World, _: Entity) {
        let mut floor = world.entity_mut(self.arena.floor);
        match arena::any_map(&mut self.rng).filter(|_| self.rng.random_bool(0.6)) {
            Some(map) => floor.insert(map),
            None => floor.remove::<GridMap>(),
        };
    }

    fn switch_detail(&mut self, world: &mut World, _: Entity) {
        if world.remove_resource::<LevelOfDetail>().is_none() {
            world.insert_resource(LevelOfDetail::new(100.0));
        }
    }
}
