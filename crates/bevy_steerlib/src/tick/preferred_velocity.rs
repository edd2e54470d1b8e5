//! Works out the velocity that avoidance and the crowd models start from.

use crate::{
    agent::{BlendMode, Blending, Pedestrian, RecordProposals},
    steering::prelude::*,
};
use steerlib::{Body, blend::Proposal, math};

/// It runs before the blend, while each agent still has the velocity that it began the tick with.
pub(super) fn record(
    mut agents: Query<
        (&Agent, &Motion, &mut Steering, Option<&Blending>, Option<&Pedestrian>),
        With<RecordProposals>,
    >,
    settings: Res<SteeringSettings>,
    time: Res<Time>,
    workers: Workers,
) {
    workers.each(&mut agents, 2, |(agent, motion, mut steering, blending, pedestrian)| {
        let Steering { record: Some(record), forces, .. } = steering.bypass_change_detection() else {
            return;
        };
        let mut body = agent.body(motion, time.delta_secs());
        body.max_speed = body.max_speed.min(forces.speed_limit);
        if let Some(pedestrian) = pedestrian.filter(|pedestrian| pedestrian.enabled) {
            // A crowd model takes the place of the top acceleration, so no step limits it.
            (body.max_speed, body.dt) = (body.max_speed.min(pedestrian.speed(settings.metre())), 0.0);
        }
        record.preferred_velocity = preferred_velocity(&body, &record.proposals, blending);
    });
}

/// The velocity that `body` would settle at under its `proposals`.
///
/// The blended velocity will not do. It is one tick's acceleration from the old one, so an agent that had been
/// stopped would seem to want to stand.
#[inline(always)]
fn preferred_velocity(body: &Body, proposals: &[Proposal], blending: Option<&Blending>) -> Vec2 {
    let eased = |acceleration: Vec2| acceleration * (body.mismatch() / body.max_acceleration);
    let velocity = match blending {
        _ if proposals.is_empty() => Vec2::ZERO,
        Some(blending) if blending.mode != BlendMode::Sum => body.velocity + eased(blending.smoothed),
        _ => {
            let (mut aims, mut weight, mut pushes) = (Vec2::ZERO, 0.0, Vec2::ZERO);
            for proposal in proposals {
                match proposal.aim.filter(|_| proposal.weight > 0.0) {
                    Some(aim) => {
                        aims += aim.clamp_length_max(1.001 * body.max_speed) * proposal.weight;
                        weight += proposal.weight;
                    }
                    None => pushes += proposal.weighted(),
                }
            }
            if weight > 0.0 { (aims + eased(pushes)) / weight } else { body.velocity + eased(pushes) }
        }
    };
    if velocity.is_finite() { math::limit(velocity, body.max_speed) } else { Vec2::ZERO }
}
