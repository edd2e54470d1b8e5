use crate::{
    agent::{
        Agent, AgentStatus, BlendMode, Blending, Control, ForceAccumulator, Motion, RecordProposals,
        Steering, Vehicle,
    },
    runtime::Workers,
};
use bevy::prelude::*;
use steerlib::{Body, blend};

pub(super) fn start_records(mut agents: Query<(&mut Steering, &Motion), With<RecordProposals>>) {
    for (mut steering, motion) in &mut agents {
        let record = steering.bypass_change_detection().record.get_or_insert_default();
        if !motion.timer.spans_ticks() {
            record.clear();
        }
    }
}

/// Replaces the weighted sum, for the agents that blend in another way.
pub(super) fn arbitrate(
    mut agents: Query<(&Agent, &Motion, &mut Blending, &mut Steering)>,
    time: Res<Time>,
    workers: Workers,
) {
    let dt = time.delta_secs();
    workers.each(&mut agents, 4, |(agent, motion, mut blending, mut steering)| {
        let (blending, steering) = (blending.bypass_change_detection(), steering.bypass_change_detection());
        if !motion.timer.is_due() {
            return;
        }
        let dt = dt * f32::from(motion.timer.ticks());
        if !motion.is_steered() || !steering.forces.proposed {
            blending.smoothed = Vec2::ZERO;
            return;
        }
        let (body, proposals) = (agent.body(motion, dt), steering.proposals());
        let acceleration = match blending.mode {
            // The record starts on the tick after the component was inserted.
            _ if proposals.is_empty() => steering.forces.sum,
            BlendMode::Sum => steering.forces.sum,
            BlendMode::Priority => blend::by_priority(&body, proposals),
            BlendMode::Budget => blend::by_budget(&body, proposals),
            BlendMode::Context => blend::by_context(&body, proposals),
        };
        let kept = blending.smoothing / (blending.smoothing + dt);
        blending.smoothed = blending.smoothed * kept + body.limit(acceleration) * (1.0 - kept);
        steering.forces.sum = blending.smoothed;
    });
}

/// Turns each agent's proposals into the velocity that it wants.
pub(super) fn blend(
    mut agents: Query<(&Agent, &mut Motion, &mut Steering, Option<&Vehicle>)>,
    time: Res<Time>,
    workers: Workers,
) {
    let dt = time.delta_secs();
    workers.each(
        &mut agents,
        1,
        #[inline(always)]
        move |(agent, mut motion, mut steering, vehicle)| {
            let unflagged = steering.bypass_change_detection();
            let ForceAccumulator { sum, proposed, speed_limit, status } = unflagged.forces;
            unflagged.speed_limit = speed_limit;
            if !motion.timer.spans_ticks() {
                unflagged.forces = ForceAccumulator::default();
            }
            let status = if motion.is_steered() {
                if proposed || vehicle.is_some() || motion.velocity != Vec2::ZERO {
                    let mut body = agent.body(&motion, dt);
                    body.max_speed = if speed_limit < body.max_speed { speed_limit } else { body.max_speed };
                    let free = if proposed { body.accelerate(sum) } else { body.approach(Vec2::ZERO) };
                    match vehicle {
                        Some(vehicle) => drive(&mut motion, vehicle, body, free),
                        None if free != body.velocity && free.is_finite() => motion.velocity = free,
                        None => {}
                    }
                }
                status.unwrap_or(if proposed { AgentStatus::Moving } else { AgentStatus::Idle })
            } else {
                match motion.control {
                    _ if !motion.is_placed() => return,
                    _ if !motion.is_active => AgentStatus::Invalid,
                    Control::Paused => AgentStatus::Paused,
                    _ => AgentStatus::Controlled,
                }
            };
            if status != steering.status {
                steering.status = status;
            }
        },
    );
}

#[inline(always)]
fn drive(motion: &mut Mut<Motion>, vehicle: &Vehicle, body: Body, free: Vec2) {
    let (velocity, heading) = vehicle.drive(&body, free);
    if (velocity != body.velocity || heading != body.heading) && velocity.is_finite() {
        (motion.velocity, motion.heading) = (velocity, heading);
    }
}
