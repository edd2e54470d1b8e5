//! What a hunter sees of its prey.

use super::hunter::Hunter;
use crate::{
    agent::{Agent, Motion},
    life::{FleePredators, Life},
    runtime::SteeringSettings,
    steering::{Neighbour, Neighbours},
    world::Walls,
};
use bevy::{ecs::system::SystemParam, prelude::*};
use steerlib::internal::hunt;

/// Posts lie this many times the prey's sight from it,
const MARGIN: f32 = 1.25;

/// and at least this many of its radii.
const LEAST_RING: f32 = 8.0;

/// A chaser turns on other prey that passes within this many of its own radii,
const LUNGE: f32 = 8.0;

/// if that is at most this share of the distance to its quarry.
const CLOSER: f32 = 0.6;

/// One animal that can be hunted.
#[derive(Clone, Copy)]
pub(super) struct Quarry {
    pub entity: Entity,
    pub position: Vec2,
    /// How far from it a hunter goes unseen.
    pub ring: f32,
    pub is_alarmed: bool,
    velocity: Vec2,
    age: f32,
}

/// The prey, and the land that it is on.
#[derive(SystemParam)]
pub(in crate::life) struct Field<'w, 's> {
    animals: Query<
        'w,
        's,
        (&'static Agent, &'static Motion, Option<&'static Life>, Option<&'static FleePredators>),
    >,
    neighbours: Neighbours<'w>,
    settings: Res<'w, SteeringSettings>,
    pub(super) walls: Res<'w, Walls>,
}

impl Field<'_, '_> {
    pub(super) fn way(&self, from: Vec2, to: Vec2) -> Vec2 {
        self.settings.bounds.space().offset(from, to)
    }

    /// It is `None` for the dead and the invalid.
    pub(super) fn quarry(&self, entity: Entity) -> Option<Quarry> {
        let (agent, motion, life, flee) =
            self.animals.get(entity).ok().filter(|(_, motion, ..)| motion.is_active)?;
        let sight = flee.map_or(0.0, |flee| flee.sight_of(agent.radius));
        Some(Quarry {
            entity,
            position: motion.position,
            ring: (MARGIN * sight).max(LEAST_RING * agent.radius).max(1e-6),
            is_alarmed: flee.is_some_and(FleePredators::is_alarmed),
            velocity: motion.seen_velocity(),
            age: life.map_or(1.0, Life::stage),
        })
    }

    pub(super) fn trouble(&self, hunter: &Hunter, quarry: &Quarry) -> f32 {
        hunt::trouble(self.way(hunter.position, quarry.position).length(), quarry.age)
    }

    /// The prey in sight that is the least trouble.
    pub(super) fn easiest(&self, hunter: &Hunter, hunts: impl Fn(Entity) -> bool) -> Option<Quarry> {
        let sight = hunter.hunt.sight_of(hunter.agent.radius);
        self.least(hunter, sight, f32::INFINITY, hunts, |quarry| self.trouble(hunter, quarry))
    }

    /// Prey that passes a good deal closer than `current` within the next `dt` seconds.
    pub(super) fn passing(
        &self,
        hunter: &Hunter,
        current: &Quarry,
        dt: f32,
        hunts: impl Fn(Entity) -> bool,
    ) -> Option<Quarry> {
        let approach = |quarry: &Quarry| {
            hunt::closest_approach(
                self.way(hunter.position, quarry.position),
                (quarry.velocity - hunter.velocity) * dt,
            )
        };
        let near = (CLOSER * approach(current)).min(LUNGE * hunter.agent.radius);
        // Prey may come the other way as fast as the hunter runs.
        self.least(hunter, near + 2.0 * hunter.agent.max_speed * dt, near, hunts, approach)
    }

    /// The prey in sight within `radius` whose `score` is lowest, and below `limit`.
    fn least(
        &self,
        hunter: &Hunter,
        radius: f32,
        mut limit: f32,
        hunts: impl Fn(Entity) -> bool,
        score: impl Fn(&Quarry) -> f32,
    ) -> Option<Quarry> {
        let (position, mut best) = (hunter.position, None);
        for other in self.neighbours.within(position, radius).on_layers(hunter.hunt.prey).iter() {
            if let Some(quarry) = self.quarry(other.entity)
                && score(&quarry) < limit
                && is_game(&hunter.agent, position, &other, &self.walls, &hunts)
            {
                (limit, best) = (score(&quarry), Some(quarry));
            }
        }
        best
    }
}

/// Whether `other` is neither hidden from a hunter at `position`, nor a hunter of its species.
pub(super) fn is_game(
    hunter: &Agent,
    position: Vec2,
    other: &Neighbour,
    walls: &Walls,
    hunts: impl Fn(Entity) -> bool,
) -> bool {
    !(other.layers == hunter.layers && hunts(other.entity))
        && walls.is_clear(position, position + other.offset, 0.0)
}
