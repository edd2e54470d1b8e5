use crate::{
    Agent, Control, Facing, FacingMode, Motion, SteeringSettings, Targets, Vehicle, Walls, agent::Drawn,
    workers::Workers,
};
use bevy::prelude::*;

/// An agent that is clear of walls is looked at again after this many ticks, in case it has grown or crept.
const TRUST: u8 = 7;

/// Moves each agent by its velocity, and keeps it out of walls.
pub(super) fn integrate(
    mut agents: Query<(&Agent, &mut Motion, &mut Drawn, Has<Vehicle>)>,
    time: Res<Time>,
    settings: Res<SteeringSettings>,
    walls: Res<Walls>,
    workers: Workers,
    mut version: Local<u64>,
) {
    let (dt, space) = (time.delta_secs(), settings.bounds.space());
    let have_changed = std::mem::replace(&mut *version, walls.version) != walls.version;
    let walls = Some(&*walls).filter(|walls| !walls.is_empty());
    workers.each(
        &mut agents,
        if walls.is_some() { 4 } else { 1 },
        #[inline(always)]
        move |(agent, mut motion, mut drawn, is_vehicle)| {
            let drawn = drawn.bypass_change_detection();
            let (start, seen, control) = (motion.position, motion.seen_velocity(), motion.control);
            if control != Control::Game {
                drawn.step = Vec2::ZERO;
            }
            let (mut end, mut velocity, mut heading) = (start + seen * dt, seen, motion.heading);
            if motion.sound && seen.is_finite() {
                if let Some(walls) = walls.filter(|_| control == Control::Plugin) {
                    let is_clear = drawn.clear_for > 0 && !have_changed;
                    let free = if is_clear { start } else { walls.free(start, agent.radius) };
                    (end, velocity) = walls.slide(free, seen, dt, agent.radius);
                    let is_out = free == start && space.wrap(end) == end;
                    drawn.clear_for = if !is_out {
                        0
                    } else if is_clear {
                        drawn.clear_for - 1
                    } else {
                        TRUST
                    };
                }
                if end != start || velocity != seen {
                    let motion = &mut *motion;
                    // A vehicle has turned already, and a knock from the side does not spin it.
                    if !is_vehicle || control == Control::Game {
                        heading = agent.body(motion, dt).heading_at(velocity);
                        motion.heading = heading;
                    }
                    if control == Control::Plugin {
                        (motion.position, motion.velocity, drawn.step) =
                            (space.wrap(end), velocity, end - start);
                    }
                }
            }
            (drawn.faced, drawn.facing) = (drawn.facing, heading);
        },
    );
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
