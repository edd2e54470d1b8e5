use crate::{
    Agent, AgentStatus, BlendMode, Blending, Control, Motion, RecordProposals, Steering, Vehicle,
    workers::Workers,
};
use bevy::prelude::*;
use steerlib::blend;

pub(super) fn start_records(mut agents: Query<&mut Steering, With<RecordProposals>>) {
    for mut steering in &mut agents {
        steering.bypass_change_detection().record.get_or_insert_default().clear();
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
        if !motion.is_steered() || !steering.tally.proposed {
            blending.smoothed = Vec2::ZERO;
            return;
        }
        let (body, proposals) = (agent.body(motion, dt), steering.proposals());
        let acceleration = match blending.mode {
            // The record starts on the tick after the component was inserted.
            _ if proposals.is_empty() => steering.tally.sum,
            BlendMode::Sum => steering.tally.sum,
            BlendMode::Priority => blend::by_priority(&body, proposals),
            BlendMode::Budget => blend::by_budget(&body, proposals),
            BlendMode::Context => blend::by_context(&body, proposals),
        };
        let kept = blending.smoothing / (blending.smoothing + dt);
        blending.smoothed = blending.smoothed * kept + body.limit(acceleration) * (1.0 - kept);
        steering.tally.sum = blending.smoothed;
    });
}

/// Turns each agent's proposals into the velocity that it wants.
pub(super) fn blend(
    mut agents: Query<(&Agent, &mut Motion, &mut Steering, Option<&Vehicle>)>,
    time: Res<Time>,
    workers: Workers,
) {
    let dt = time.delta_secs();
    workers.each(&mut agents, 1, |(agent, mut motion, mut steering, vehicle)| {
        let tally = std::mem::take(&mut steering.bypass_change_detection().tally);
        steering.bypass_change_detection().speed_limit = tally.speed_limit;
        let status = match motion.control {
            _ if !motion.is_placed() => return,
            _ if !motion.sound => AgentStatus::Invalid,
            Control::Paused => AgentStatus::Paused,
            Control::Game => AgentStatus::Controlled,
            Control::Plugin | Control::Physics => {
                let mut body = agent.body(&motion, dt);
                body.max_speed = body.max_speed.min(tally.speed_limit);
                let free =
                    if tally.proposed { body.accelerate(tally.sum) } else { body.approach(Vec2::ZERO) };
                let (velocity, heading) =
                    vehicle.map_or((free, body.heading), |vehicle| vehicle.drive(&body, free));
                if (velocity != body.velocity || heading != body.heading) && velocity.is_finite() {
                    let motion = &mut *motion;
                    (motion.velocity, motion.heading) = (velocity, heading);
                }
                tally.status.unwrap_or(if tally.proposed { AgentStatus::Moving } else { AgentStatus::Idle })
            }
        };
        if status != steering.status {
            steering.status = status;
        }
    });
}
