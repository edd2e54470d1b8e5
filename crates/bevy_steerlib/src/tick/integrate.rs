use crate::{
    agent::{Agent, Avoider, Control, Motion, PoseState, Vehicle},
    runtime::{SteeringSettings, Workers},
    steering::{Facing, FacingMode, Targets},
    world::Walls,
};
use bevy::prelude::*;
use steerlib::math;

/// An agent that is clear of walls is looked at again after this many ticks, in case it has grown or crept.
const WALL_RECHECK_TICKS: u8 = 7;

/// One who is held up shuffles this way and that. So its heading only follows over up to this many radii of travel.
const TURN_RADII: f32 = 2.0;

/// Moves each agent by its velocity, and keeps it out of walls.
pub(super) fn integrate(
    mut agents: Query<(&Agent, &mut Motion, &mut PoseState, Has<Vehicle>, Option<&Avoider>)>,
    time: Res<Time>,
    settings: Res<SteeringSettings>,
    walls: Res<Walls>,
    workers: Workers,
) {
    let (dt, space) = (time.delta_secs(), settings.bounds.space());
    let walls = Some(&*walls).filter(|walls| !walls.is_empty());
    workers.each(
        &mut agents,
        if walls.is_some() { 4 } else { 1 },
        #[inline(always)]
        move |(agent, mut motion, mut state, is_vehicle, avoider)| {
            let state = state.bypass_change_detection();
            let (start, seen, control) = (motion.position, motion.seen_velocity(), motion.control);
            if control != Control::Game {
                state.step = Vec2::ZERO;
            }
            let (mut end, mut velocity, mut heading) = (start + seen * dt, seen, motion.heading);
            if motion.is_active && seen.is_finite() {
                if let Some(walls) = walls.filter(|_| control == Control::Plugin) {
                    let is_clear = state.clear_for > 0 && !walls.changes.is_near(start, start, agent.radius);
                    let walls = walls.for_layers(agent.layers);
                    let free = if is_clear { start } else { walls.free(start, agent.radius) };
                    (end, velocity) = walls.slide(free, seen, dt, agent.radius);
                    let is_out = free == start && space.wrap(end) == end;
                    state.clear_for = if !is_out {
                        0
                    } else if is_clear {
                        state.clear_for - 1
                    } else {
                        WALL_RECHECK_TICKS
                    };
                }
                if control == Control::Plugin && velocity == seen && is_coarse(start, seen * dt) {
                    end = carry_rounding(start, end, seen * dt, &mut state.remainder);
                }
                if end != start || velocity != seen {
                    let motion = &mut *motion;
                    // A vehicle has turned already, and a knock from the side does not spin it.
                    if !is_vehicle || control == Control::Game {
                        let loss = avoider.map_or(0.0, |avoider| avoider.state.speed_loss());
                        heading = if loss > 0.0 {
                            (heading * (TURN_RADII * agent.radius * loss * loss) + velocity * dt)
                                .normalize_or(heading)
                        } else {
                            agent.body(motion, dt).heading_at(velocity)
                        };
                        motion.heading = heading;
                    }
                    if control == Control::Plugin {
                        (motion.position, motion.velocity, state.step) =
                            (space.wrap(end), velocity, end - start);
                    }
                }
            }
            (state.faced, state.facing) = (state.facing, heading);
        },
    );
}

/// Whether rounding at `position` can take more than a hundredth of `step`.
#[inline(always)]
fn is_coarse(position: Vec2, step: Vec2) -> bool {
    step != Vec2::ZERO
        && step.length_squared() < 2500.0 * f32::EPSILON * f32::EPSILON * position.length_squared()
}

/// Adds to `end` what rounding has taken from `step` and from earlier ones, as in Kahan summation.
#[cold]
fn carry_rounding(start: Vec2, end: Vec2, step: Vec2, remainder: &mut Vec2) -> Vec2 {
    // Any more is the work of a wall.
    let missing = math::limit(*remainder + (step - (end - start)), f32::EPSILON * start.abs().max_element());
    let rounded = end + missing;
    *remainder = missing - (rounded - end);
    rounded
}

/// Turns the agents that face a target.
pub(super) fn face(
    mut agents: Query<(Entity, &Facing, &Motion, &mut PoseState)>,
    targets: Targets,
    workers: Workers,
) {
    workers.each(&mut agents, 1, |(entity, facing, motion, mut state)| {
        if let FacingMode::Towards(target) = facing.mode
            && let Some(seen) = targets.sight(entity, motion.position, target)
        {
            state.facing = seen.offset.normalize_or(state.faced);
        }
    });
}
