use crate::{Agent, Motion, SteeringSettings, agent::Drawn, workers::Workers};
use bevy::prelude::*;

/// Moves each agent by its velocity.
pub(super) fn integrate(
    mut agents: Query<(&Agent, &mut Motion, &mut Drawn)>,
    time: Res<Time>,
    settings: Res<SteeringSettings>,
    workers: Workers,
) {
    let (dt, space) = (time.delta_secs(), settings.bounds.space());
    workers.each(&mut agents, 1, |(agent, mut motion, mut drawn)| {
        let drawn = drawn.bypass_change_detection();
        drawn.faced = motion.heading;
        drawn.step =
            if motion.sound && motion.velocity.is_finite() { motion.velocity * dt } else { Vec2::ZERO };
        if drawn.step != Vec2::ZERO {
            let motion = &mut *motion;
            motion.heading = agent.body(motion, dt).heading_at(motion.velocity);
            motion.position = space.wrap(motion.position + drawn.step);
        }
    });
}
