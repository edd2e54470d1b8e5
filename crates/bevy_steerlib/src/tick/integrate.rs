use crate::{
    Agent, Control, Facing, FacingMode, Motion, SteeringSettings, Targets, Vehicle, agent::Drawn,
    workers::Workers,
};
use bevy::prelude::*;

/// Moves each agent by its velocity.
pub(super) fn integrate(
    mut agents: Query<(&Agent, &mut Motion, &mut Drawn, Has<Vehicle>)>,
    time: Res<Time>,
    settings: Res<SteeringSettings>,
    workers: Workers,
) {
    let (dt, space) = (time.delta_secs(), settings.bounds.space());
    workers.each(&mut agents, 1, |(agent, mut motion, mut drawn, is_vehicle)| {
        let drawn = drawn.bypass_change_detection();
        let velocity = motion.seen_velocity();
        if motion.control != Control::Game {
            drawn.step = Vec2::ZERO;
        }
        if motion.sound && velocity != Vec2::ZERO && velocity.is_finite() {
            let motion = &mut *motion;
            // A vehicle has turned already, and a knock from the side does not spin it.
            if !is_vehicle || motion.control == Control::Game {
                motion.heading = agent.body(motion, dt).heading_at(velocity);
            }
            if motion.control == Control::Plugin {
                drawn.step = velocity * dt;
                motion.position = space.wrap(motion.position + drawn.step);
            }
        }
        (drawn.faced, drawn.facing) = (drawn.facing, motion.heading);
    });
}

/// Turns the agents that face a target.
pub(super) fn face(
    mut agents: Query<(Entity, &Facing, &Motion, &mut Drawn)>,
    targets: Targets,
    workers: Workers,
) {
    workers.each(&mut agents, 1, |(entity, facing, motion, mut drawn)| {
        if let FacingMode::Towards(target) = facing.mode
            && let Some(seen) = targets.sight(entity, motion.position, target)
        {
            drawn.facing = seen.offset.normalize_or(drawn.faced);
        }
    });
}
