//! The random edits that the game makes to the world between ticks.

use crate::arena::{Arena, GameEntity, at, random_point};
use crate::random_agents;
use bevy::{ecs::entity_disabling::Disabled, prelude::*};
use bevy_steerlib::prelude::*;
use rand::RngExt;

/// About how many agents there are.
const POPULATION: usize = 160;

/// Each edit's name, its chance in a tick, and how it is done to a random agent.
const EDITS: [(&str, f64, fn(&mut RandomEdits, &mut World, Entity)); 11] = [
    ("despawns", 0.15, RandomEdits::despawn),
    ("teleports", 0.15, RandomEdits::teleport),
    ("changes of parent", 0.1, RandomEdits::reparent),
    ("changes of behaviour", 0.3, RandomEdits::swap_behaviours),
    ("changes of model", 0.2, RandomEdits::swap_model),
    ("changes of body", 0.1, RandomEdits::swap_body),
    ("changes of control", 0.1, RandomEdits::swap_control),
    ("impulses", 0.1, RandomEdits::impulse),
    ("invalid values", 0.01, RandomEdits::invalidate),
    ("spells of being disabled", 0.02, RandomEdits::disable),
    ("changes of detail", 0.002, RandomEdits::switch_detail),
];

/// The same for the walls. The second half of a game repeats those of the first, because what routes keep in memory
/// depends on the walls, and the halves' heaps are compared.
const WALL_EDITS: [(&str, f64, fn(&Arena, &mut World, &mut AgentRng)); 7] = [
    ("new obstacles", 0.01, Arena::replace_obstacle),
    ("changes of link", 0.005, Arena::replace_link),
    ("changes of costly ground", 0.005, Arena::replace_region),
    ("changes of one-way ground", 0.002, Arena::replace_flow),
    ("changes of roadmap", 0.002, Arena::replace_roadmap),
    ("changes of map", 0.002, Arena::replace_map),
    ("edits of tiles", 0.02, Arena::edit_tile),
];

pub type EditedAgents = QueryState<(&'static AgentId, Entity), With<Agent>>;

#[derive(Resource, Clone)]
pub struct RandomEdits {
    rng: AgentRng,
    pub arena: Arena,
    /// By id, so that no choice depends on how they are stored.
    agents: Vec<(AgentId, Entity)>,
    /// The agents that the game itself has moved before this tick.
    pub moved: Vec<Entity>,
    spawns: u64,
    counts: [u64; EDITS.len() + WALL_EDITS.len()],
}

impl RandomEdits {
    /// Clears the world of any earlier game, and starts a new one.
    pub fn start(world: &mut World) -> Self {
        for entity in world
            .query_filtered::<Entity, (With<GameEntity>, Allow<Disabled>)>()
            .iter(world)
            .collect::<Vec<_>>()
        {
            // It may have gone with its parent.
            let _ = world.try_despawn(entity);
        }
        world.remove_resource::<LevelOfDetail>();
        AgentId::restart(world);
        let mut rng = AgentRng::new(world.resource::<SteeringSettings>().seed, u64::MAX);
        let arena = Arena::build(world, &mut rng);
        Self { rng, arena, agents: Vec::new(), moved: Vec::new(), spawns: 0, counts: default() }
    }

    /// How often each edit has been made.
    pub fn summary(&self) -> String {
        let names = EDITS.iter().map(|edit| edit.0).chain(WALL_EDITS.iter().map(|edit| edit.0));
        let summary = names.zip(self.counts).map(|(name, count)| format!(", {count} {name}"));
        format!("{} spawns{}", self.spawns, summary.collect::<String>())
    }

    /// `moment` is the tick within this half of the game.
    pub fn apply(&mut self, world: &mut World, agents: &mut EditedAgents, moment: u64) {
        let seed = world.resource::<SteeringSettings>().seed;
        for (index, (_, chance, edit)) in WALL_EDITS.into_iter().enumerate() {
            let mut rng = AgentRng::new(!seed, moment * WALL_EDITS.len() as u64 + index as u64);
            if rng.random_bool(chance) {
                edit(&self.arena, world, &mut rng);
                self.counts[EDITS.len() + index] += 1;
            }
        }
        self.moved.clear();
        self.agents.clear();
        self.agents.extend(agents.iter(world).map(|(&id, entity)| (id, entity)));
        self.agents.sort_unstable();
        if self.agents.len() < POPULATION {
            self.spawn(world);
        }
        for (index, (_, chance, edit)) in EDITS.into_iter().enumerate() {
            if let Some(agent) = self.pick_agent(world).filter(|_| self.rng.random_bool(chance)) {
                edit(self, world, agent);
                self.counts[index] += 1;
            }
        }
    }

    fn pick_agent(&mut self, world: &World) -> Option<Entity> {
        let (_, agent) = *self.agents.get(self.rng.random_range(0..self.agents.len().max(1)))?;
        world.get_entity(agent).is_ok().then_some(agent)
    }

    fn spawn(&mut self, world: &mut World) {
        let (body, place) = (random_agents::body(&mut self.rng), at(random_point(&mut self.rng)));
        let agent = world.spawn((GameEntity, body, Control::Plugin, place)).id();
        self.swap_behaviours(world, agent);
        self.swap_model(world, agent);
        self.spawns += 1;
    }

    fn despawn(&mut self, world: &mut World, agent: Entity) {
        world.despawn(agent);
    }

    fn teleport(&mut self, world: &mut World, agent: Entity) {
        // Some land in a pile.
        let place = if self.rng.random_bool(0.2) { Vec2::ZERO } else { random_point(&mut self.rng) };
        world.entity_mut(agent).remove::<ChildOf>().insert(at(place));
        self.moved.push(agent);
    }

    fn reparent(&mut self, world: &mut World, agent: Entity) {
        let fallback = self.arena.parents[self.rng.random_range(0..self.arena.parents.len())];
        // A parent that is older than its child cannot make a cycle.
        let is_older = |other: &Entity| world.get::<AgentId>(*other) < world.get::<AgentId>(agent);
        let parent = self.pick_agent(world).filter(is_older).unwrap_or(fallback);
        world.entity_mut(agent).insert((ChildOf(parent), at(0.05 * random_point(&mut self.rng))));
        self.moved.push(agent);
    }

    fn swap_behaviours(&mut self, world: &mut World, agent: Entity) {
        let other = self.pick_agent(world).unwrap_or(agent);
        random_agents::behaviours(&mut world.entity_mut(agent), other, self.arena.ground, &mut self.rng);
    }

    fn swap_model(&mut self, world: &mut World, agent: Entity) {
        random_agents::model(&mut world.entity_mut(agent), &mut self.rng);
    }

    fn swap_body(&mut self, world: &mut World, agent: Entity) {
        world.entity_mut(agent).insert(random_agents::body(&mut self.rng));
    }

    fn swap_control(&mut self, world: &mut World, agent: Entity) {
        let others = [Control::Paused, Control::Game, Control::Physics];
        world.entity_mut(agent).insert(others.get(self.rng.random_range(0..12)).copied().unwrap_or_default());
    }

    fn impulse(&mut self, world: &mut World, agent: Entity) {
        if let Some(mut motion) = world.get_mut::<Motion>(agent) {
            motion.velocity += 10.0 * random_point(&mut self.rng);
        }
    }

    /// A later change of body fixes it.
    fn invalidate(&mut self, world: &mut World, agent: Entity) {
        let bad = [f32::NAN, f32::INFINITY, -1.0][self.rng.random_range(0..3)];
        world.entity_mut(agent).insert(Agent::default().with_radius(bad));
    }

    /// It takes the place of the one that was disabled, as in a pool.
    fn disable(&mut self, world: &mut World, agent: Entity) {
        for old in world.query_filtered::<Entity, With<Disabled>>().iter(world).collect::<Vec<_>>() {
            world.entity_mut(old).remove::<Disabled>();
        }
        // A disabled parent would place nobody.
        if world.get::<Children>(agent).is_none() {
            world.entity_mut(agent).insert(Disabled);
        }
    }

    fn switch_detail(&mut self, world: &mut World, _: Entity) {
        if world.remove_resource::<LevelOfDetail>().is_none() {
            world.insert_resource(LevelOfDetail::new(100.0));
        }
    }
}
