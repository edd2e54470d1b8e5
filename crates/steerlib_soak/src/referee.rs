//! Judges every tick, by geometry of its own.

use crate::arena;
use anyhow::{Result, ensure};
use bevy::{ecs::entity::EntityHashMap, prelude::*};
use bevy_steerlib::prelude::*;
use std::hash::{DefaultHasher, Hash, Hasher};

/// The most ticks that an agent may spend inside a moving obstacle or a tile, as when it is pinned against a wall.
const PATIENCE: u32 = 60;

/// How much longer than its chord a way round a door post may be.
const ROUNDING: f32 = 12.0;

#[derive(Default)]
pub struct Referee {
    /// Where each agent that the plugin moves was after the last tick, and for how many ticks it has been buried.
    before: EntityHashMap<(Vec2, u32)>,
    now: EntityHashMap<(Vec2, u32)>,
    next_id: u64,
    /// How many steps it has judged.
    pub steps: u64,
}

impl Referee {
    /// Returns a digest of everyone's motion. The game has itself `moved` some agents, who may be anywhere.
    pub fn judge(&mut self, world: &mut World, moved: &[Entity]) -> Result<u64> {
        let (mut digest, first_new) = (0_u64, self.next_id);
        std::mem::swap(&mut self.before, &mut self.now);
        self.now.clear();
        let mut agents = world.query::<(Entity, &AgentId, &Motion, &Transform, &Steering, &Control)>();
        for (entity, id, motion, transform, steering, &control) in agents.iter(world) {
            let (to, id) = (motion.position(), id.get());
            let state = [to, motion.velocity, motion.heading()];
            let is_finite = state.iter().all(|part| part.is_finite()) && transform.is_finite();
            ensure!(is_finite, "agent {id} has {motion:?} and {transform:?}");
            let mut hasher = DefaultHasher::new();
            (id, state.map(|part| part.to_array().map(f32::to_bits))).hash(&mut hasher);
            digest = digest.wrapping_add(hasher.finish());

            // Whoever was born in this tick takes its place in the next.
            self.next_id = self.next_id.max(id + 1);
            if control != Control::Plugin || steering.status() == AgentStatus::Invalid || id >= first_new {
                continue;
            }
            let before = self.before.get(&entity).filter(|_| !moved.contains(&entity));
            let is_buried = world.resource::<Walls>().contains(to);
            let buried = if is_buried { before.map_or(0, |&(_, ticks)| ticks) + 1 } else { 0 };
            ensure!(
                buried <= PATIENCE,
                "agent {id} has been in a wall for a second. {}",
                scene(world, entity, to)
            );
            if let Some(&(from, _)) = before {
                ensure!(
                    is_allowed(from, to),
                    "agent {id} went through a wall to {to}. {}",
                    scene(world, entity, from)
                );
                self.steps += 1;
            }
            self.now.insert(entity, (to, buried));
        }
        Ok(digest)
    }
}

/// What it takes to reproduce a fault by hand.
fn scene(world: &World, agent: Entity, position: Vec2) -> String {
    let mut words = format!("It was at {position}, as {:?}, near", world.get::<Agent>(agent));
    world.resource::<Walls>().near(position, 50.0, |edge| words += &format!("\n  {edge:?}"));
    words
}

/// Whether a step keeps out of the pillars, and to its own side of every wall.
fn is_allowed(from: Vec2, to: Vec2) -> bool {
    let side = |a: Vec2, b: Vec2, point: Vec2| (b - a).as_dvec2().perp_dot((point - a).as_dvec2()) > 0.0;
    let is_in = |room: &[Vec2; 4], point: Vec2| arena::sides(room).all(|(a, b)| side(a, b, point));
    // A tick's path can have several legs, so its chord may cut the end of a wall that it went round.
    let breaches = |(post, end): (Vec2, Vec2)| {
        let crosses =
            side(post, end, from) != side(post, end, to) && side(from, to, post) != side(from, to, end);
        crosses && from.distance(post) + post.distance(to) > from.distance(to) + ROUNDING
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
