//! Draws a fading line behind each agent of a small scene, so that its path can be read at a glance.

use std::collections::VecDeque;

use bevy::{ecs::entity::EntityHashMap, prelude::*};
use bevy_steerlib::prelude::*;

/// Among more agents than this, trails would only be a smear.
const MAX_AGENTS: usize = 80;
/// The seconds between two points of a trail.
const INTERVAL: f32 = 0.1;
const MAX_POINTS: usize = 60;
/// The longest trail, in radii.
const LONGEST: f32 = 24.0;
const OPACITY: f32 = 0.16;

/// Where each agent has been, latest first.
#[derive(Resource, Default)]
struct Trails(EntityHashMap<VecDeque<Vec2>>);

pub(crate) fn plugin(app: &mut App) {
    let draw = draw.run_if(|debug: Res<DebugDraw>| !debug.all).after(TransformSystems::Propagate);
    app.init_resource::<Trails>().add_systems(FixedPostUpdate, extend).add_systems(PostUpdate, draw);
}

fn extend(
    mut trails: ResMut<Trails>,
    agents: Query<(Entity, &Motion)>,
    time: Res<Time>,
    mut wait: Local<f32>,
) {
    *wait -= time.delta_secs();
    if *wait > 0.0 {
        return;
    }
    *wait = INTERVAL;
    let are_few = agents.iter().len() <= MAX_AGENTS;
    trails.0.retain(|&agent, _| are_few && agents.contains(agent));
    for (agent, motion) in agents.iter().take_while(|_| are_few) {
        let trail = trails.0.entry(agent).or_default();
        trail.push_front(motion.position());
        trail.truncate(MAX_POINTS);
    }
}

fn draw(
    trails: Res<Trails>,
    agents: Query<
        (&Agent, &AgentId, AnyOf<(&BatchedSprite, &BoidSprite)>, &GlobalTransform),
        Without<NoTransformSync>,
    >,
    mut gizmos: Gizmos,
) {
    for (&entity, trail) in &trails.0 {
        let Ok((agent, &id, (batched, boid), place)) = agents.get(entity) else { continue };
        let look =
            batched.map(|it| (it.color, it.size, it.shape)).or(boid.map(|it| (it.color, it.size, it.shape)));
        let Some((color, _, shape)) = look.filter(|&(_, size, _)| size != Some(0.0)) else { continue };
        let color = color.unwrap_or_else(|| shape.tint(id));
        let (here, longest) = (place.translation().xy(), LONGEST * agent.radius);
        // Gizmos lie over sprites, so the line starts at the body's edge. A jump across a wrap edge ends it.
        let behind = trail.iter().enumerate().skip_while(|(_, point)| point.distance(here) < agent.radius);
        gizmos.linestrip_gradient_2d(behind.scan((here, 0.0), |(last, length), (age, &point)| {
            *length += std::mem::replace(last, point).distance(point);
            let left = 1.0 - f32::max(*length / longest, age as f32 / MAX_POINTS as f32);
            (left > 0.0).then(|| (point, color.with_alpha(OPACITY * left * left)))
        }));
    }
}
