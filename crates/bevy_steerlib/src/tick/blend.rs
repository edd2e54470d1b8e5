use crate::{Agent, AgentStatus, Motion, Steering, workers::Workers};
use bevy::prelude::*;

/// Turns each agent's proposals into the velocity that it wants.
pub(super) fn blend(
    mut agents: Query<(&Agent, &mut Motion, &mut Steering)>,
    time: Res<Time>,
    workers: Workers,
) {
    let dt = time.delta_secs();
    workers.each(&mut agents, 1, |(agent, mut motion, mut steering)| {
        let body = agent.body(&motion, dt);
        let (velocity, status) = match steering.bypass_change_detection().take_sum() {
            _ if !motion.is_placed() => return,
            _ if !motion.sound => (body.velocity, AgentStatus::Invalid),
            Some(acceleration) => (body.accelerate(acceleration), AgentStatus::Moving),
            None => (body.approach(Vec2::ZERO), AgentStatus::Idle),
        };
        if velocity != body.velocity && velocity.is_finite() {
            motion.velocity = velocity;
        }
        if status != steering.status {
            steering.status = status;
        }
    });
}
