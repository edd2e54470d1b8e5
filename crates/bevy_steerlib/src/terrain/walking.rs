//! What the ground does to agents.

use super::Ground;
use crate::{Agent, Motion, Steering, SteeringSettings, Walls, pedestrian::Pedestrian, workers::Workers};
use bevy::prelude::*;

pub(super) fn block(ground: Res<Ground>, mut walls: ResMut<Walls>) {
    // The ground counts as changed when it is new, even in a world with no terrain.
    if !ground.is_added() || !ground.patches().is_empty() {
        walls.set_cliffs(ground.cliffs.clone());
    }
}

/// Scales the speed that each agent would have on the level, so that the slow are slowed as well as the fast.
pub(super) fn slow(
    mut agents: Query<(&Agent, &Motion, &mut Steering, Option<&Pedestrian>)>,
    ground: Res<Ground>,
    settings: Res<SteeringSettings>,
    workers: Workers,
) {
    workers.each(&mut agents, 4, |(agent, motion, mut steering, pedestrian)| {
        let pace = if motion.is_steered() { ground.pace(motion.position, motion.heading) } else { 1.0 };
        if pace < 1.0 {
            let steering = steering.bypass_change_detection();
            let walk =
                pedestrian.filter(|it| it.enabled).map_or(f32::INFINITY, |it| it.speed(settings.metre()));
            steering.limit_speed(pace * agent.max_speed.min(walk).min(steering.tally.speed_limit));
        }
    });
}
