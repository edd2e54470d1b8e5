use crate::{
    Agent, Control, Facing, FacingMode, Motion, SteeringSettings, Targets, Vehicle, Walls, agent::Drawn,
    workers::Workers,
};
use bevy::prelude::*;

/// Moves each agent by its velocity, and keeps it out of walls.
pub(super) fn integrate(
    mut agents: Query<(&Agent, &mut Motion, &mut Drawn, Has<Vehicle>)>,
    time: Res<Time>,
    settings: Res<SteeringSettings>,
    walls: Res<Walls>,
    workers: Workers,
) {
    let walls = Some(&*walls).filter(|walls| !walls.is_empty());
    let (dt, space) = (time.delta_secs(), settings.bounds.space());
    workers.each(&mut agents, 1, |(agent, mut motion, mut drawn, is_vehicle)| {
        let drawn = drawn.bypass_change_detection();
        let velocity = motion.seen_velocity();
        if motion.control != Control::Game {
            drawn.step = Vec2::ZERO;
        }
        if motion.sound && velocity.is_finite() {
            let (start, mut velocity) = (motion.position, velocity);
            let mut end = start + velocity * dt;
            if let Some(walls) = walls.filter(|_| motion.control == Control::Plugin) {
                (end, velocity) = walls.slide(walls.free(start, agent.radius), velocity, dt, agent.radius);
            }
            if end != start || velocity != motion.seen_velocity() {
                let motion = &mut *motion;
                // A vehicle has turned already, and a knock from the side does not spin it.
                if !is_vehicle || motion.control == Control::Game {
                    motion.heading = agent.body(motion, dt).heading_at(velocity);
                }
                if motion.control == Control::Plugin {
                    (motion.position, motion.velocity, drawn.step) = (space.wrap(end), velocity, end - start);
                }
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
