//! Keeps the picture of the traffic that routes allow for.

use super::Journey;
use crate::{agent::Avoider, steering::prelude::*};
use bevy::ecs::entity::EntityHashMap;
use steerlib::{
    internal::traffic::{self, Blocker},
    walls::{Edge, Solid},
};

/// The seconds between two updates.
const INTERVAL: f32 = 0.125;

/// A body stands if it is slower than this many of its radii a second.
const STANDING_SPEED: f32 = 0.5;

#[derive(Resource, Default, Deref)]
pub(crate) struct Traffic {
    #[deref]
    conditions: traffic::Traffic,
    /// The seconds since the last update.
    elapsed: f32,
    standing: Vec<Blocker>,
    /// The shape at the last update of each obstacle that has moved since, and of each that had moved before it too.
    moved: [EntityHashMap<Solid>; 2],
}

pub(super) fn update(
    agents: Query<(Entity, &Agent, &Motion, Option<&Avoider>)>,
    journeys: Query<(Ref<Journey>, Option<&Avoider>)>,
    mut traffic: ResMut<Traffic>,
    walls: Res<Walls>,
    time: Res<Time>,
) {
    if journeys.iter().all(|(journey, _)| journey.is_added()) {
        // Nothing of an earlier level may linger, or it would change this one.
        *traffic = default();
    }
    let Traffic { conditions, elapsed, standing, moved } = &mut *traffic;
    for (entity, old) in &walls.moved {
        moved[0].entry(*entity).or_insert_with(|| old.clone());
    }
    *elapsed += time.delta_secs();
    if *elapsed < INTERVAL {
        return;
    }
    let dt = std::mem::take(elapsed);

    // One that has moved only once was put in a new place, and says nothing of where it will be.
    let movers = moved[0].iter().filter(|(entity, _)| moved[1].contains_key(*entity));
    let edges = movers.flat_map(|(&entity, old)| {
        let edges = walls.obstacle(entity).into_iter().flat_map(Solid::edges).zip(old.edges());
        edges.map(move |(edge, old)| {
            let velocities = [(edge.a - old.a) / dt, (edge.b - old.b) / dt];
            Blocker { edge, velocities, layers: 0, tag: entity.to_bits() }
        })
    });
    conditions.set_obstacles(edges.collect());
    moved.swap(0, 1);
    moved[0].clear();

    let avoided = journeys.iter().filter_map(|(_, avoider)| avoider).fold(0, |all, it| all | it.layers);
    let agents = agents.iter().take_while(|_| avoided != 0).filter(|(_, _, motion, _)| motion.is_active);
    let bodies = agents.clone().filter_map(|(entity, agent, motion, avoider)| {
        let stands = avoider.is_none_or(|avoider| avoider.layers == 0)
            && agent.layers.0 & avoided != 0
            && motion.seen_velocity().length() < STANDING_SPEED * agent.radius;
        let edge = Edge::new(motion.position, motion.position, agent.radius);
        stands.then(|| Blocker {
            edge,
            velocities: [Vec2::ZERO; 2],
            layers: agent.layers.0,
            tag: entity.to_bits(),
        })
    });
    if !bodies.clone().eq(standing.iter().copied()) {
        *standing = bodies.collect();
        conditions.set_bodies(standing.clone());
    }
    let crowd = agents.filter_map(|(_, agent, motion, avoider)| {
        Some((motion.position, agent.radius, avoider?.state.speed_loss()))
    });
    conditions.update_congestion(crowd, dt);
}
