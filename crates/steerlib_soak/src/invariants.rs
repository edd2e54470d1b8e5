//! Checks the invariants after every tick, without the plugin's geometry where it can.

use crate::arena;
use anyhow::{Result, ensure};
use bevy::{ecs::entity::EntityHashMap, prelude::*};
use bevy_steerlib::prelude::*;
use std::hash::{DefaultHasher, Hash, Hasher};

/// The most ticks that an agent may spend inside a moving obstacle or a tile, as when it is pinned against a wall.
const MAX_TICKS_IN_WALL: u32 = 60;

/// How much longer than its chord a way round a door post may be.
const CORNER_SLACK: f32 = 12.0;

/// Systems keep their queries, since a new one would look through thousands of archetypes in each tick.
pub type CheckedAgents = QueryState<(
    Entity,
    &'static AgentId,
    &'static Motion,
    &'static Transform,
    &'static Steering,
    &'static Control,
)>;

#[derive(Clone, Default)]
pub struct InvariantChecker {
    /// Where each agent that the plugin moves was after the last tick, and for how many ticks it has been in a wall.
    before: EntityHashMap<(Vec2, u32)>,
    now: EntityHashMap<(Vec2, u32)>,
    next_id: u64,
    /// How many steps it has checked.
    pub steps: u64,
}

impl InvariantChecker {
    pub fn map_entities(&mut self, map: &mut EntityHashMap<Entity>) {
        self.now = self.now.iter().map(|(&entity, &seen)| (map.get_mapped(entity), seen)).collect();
    }

    /// Returns a hash of everyone's motion. The game has itself `moved` some agents, who may be anywhere.
    pub fn check(&mut self, world: &World, agents: &mut CheckedAgents, moved: &[Entity]) -> Result<u64> {
        let (mut hash, first_new) = (0_u64, self.next_id);
        std::mem::swap(&mut self.before, &mut self.now);
        self.now.clear();
        for (entity, id, motion, transform, steering, &control) in agents.iter(world) {
            let (to, id) = (motion.position(), id.get());
            let state = [to, motion.velocity, motion.heading()];
            let is_finite = state.iter().all(|part| part.is_finite()) && transform.is_finite();
            ensure!(is_finite, "agent {id} has {motion:?} and {transform:?}");
            let mut hasher = DefaultHasher::new();
            (id, state.map(|part| part.to_array().map(f32::to_bits))).hash(&mut hasher);
            hash = hash.wrapping_add(hasher.finish());

            // Whoever was born in this tick takes its place in the next.
            self.next_id = self.next_id.max(id + 1);
            if control != Control::Plugin || steering.status() == AgentStatus::Invalid || id >= first_new {
                continue;
            }
            // A link leads through walls.
            if world.entity(entity).contains::<Crossing>() {
                continue;
            }
            let before = self.before.get(&entity).filter(|_| !moved.contains(&entity));
            let layers = world.get::<Agent>(entity).map_or(Layers::NONE, |agent| agent.layers);
            let is_in_wall = world.resource::<Walls>().for_layers(layers).contains(to);
            let wall_ticks = if is_in_wall { before.map_or(0, |&(_, ticks)| ticks) + 1 } else { 0 };
            ensure!(
                wall_ticks <= MAX_TICKS_IN_WALL,
                "agent {id} has been in a wall for a second. {}",
                describe(world, entity, to)
            );
            if let Some(&(from, _)) = before {
                ensure!(
                    is_allowed(from, to),
                    "agent {id} went through a wall to {to}. {}",
                    describe(world, entity, from)
                );
                self.steps += 1;
            }
            self.now.insert(entity, (to, wall_ticks));
        }
        Ok(hash)
    }
}

/// What it takes to reproduce a failure by hand.
fn describe(world: &World, agent: Entity, position: Vec2) -> String {
    let mut text = format!("It was at {position}, as {:?}, near", world.get::<Agent>(agent));
    world.resource::<Walls>().near(position, 50.0, |edge| text += &format!("\n  {edge:?}"));
    text
}

/// Whether a step keeps out of the pillars, and to its own side of every wall.
fn is_allowed(from: Vec2, to: Vec2) -> bool {
    let side = |a: Vec2, b: Vec2, point: Vec2| (b - a).as_dvec2().perp_dot((point - a).as_dvec2()) > 0.0;
    let is_in = |room: &[Vec2; 4], point: Vec2| arena::sides(room).all(|(a, b)| side(a, b, point));
    // A tick's path can have several legs, so its chord may cut the end of a wall that it went round.
    let breaches = |(post, end): (Vec2, Vec2)| {
        let crosses =
            side(post, end, from) != side(post, end, to) && side(from, to, post) != side(from, to, end);
        crosses && from.distance(post) + post.distance(to) > from.distance(to) + CORNER_SLACK
    };
    arena::ROOMS.iter().all(|room| is_in(room, from) == is_in(room, to))
        && !arena::PARTITION.into_iter().any(breaches)
        && arena::PILLARS.into_iter().all(|(centre, radius)| centre.distance(to) >= radius)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_door_leads_through_a_wall() {
        let across = |x: f32, y: f32| is_allowed(Vec2::new(x - 20.0, y), Vec2::new(x + 20.0, y));
        assert_eq!([-60.0, 0.0, 60.0].map(|y| across(0.0, y)), [false, true, false]);
        assert_eq!([-300.0, 100.0, 180.0, 448.0].map(|x| across(x, 120.0)), [false, true, false, false]);
    }
}
