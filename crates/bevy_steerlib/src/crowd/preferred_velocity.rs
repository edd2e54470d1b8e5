//! The preferred velocity: what an agent's behaviours would settle at with nobody in the way.

use super::Intent;
use crate::{
    agent::{BlendMode, Blending},
    steering::prelude::*,
};
use steerlib::{Body, blend::Proposal, math};

/// The velocity that `body` would settle at under its `proposals`.
///
/// The blended velocity will not do. It is one tick's acceleration from the old one, so an agent that had been
/// stopped would seem to want to stand.
#[inline(always)]
pub(crate) fn preferred_velocity(body: &Body, proposals: &[Proposal], blending: Option<&Blending>) -> Vec2 {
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

/// Neighbours' preferred velocities, by index in the snapshot. They are zero for agents that are not pedestrians.
#[derive(Resource, Default)]
pub(super) struct PreferredVelocities {
    pub velocities: Vec<Vec2>,
    pub directions: Vec<Vec2>,
}

pub(super) fn gather(
    people: Query<(&Intent, &Motion)>,
    snapshot: Res<Snapshot>,
    mut preferred: ResMut<PreferredVelocities>,
) {
    let PreferredVelocities { velocities, directions } = &mut *preferred;
    velocities.clear();
    velocities.resize(snapshot.entities.len(), Vec2::ZERO);
    for (intent, motion) in people.iter().filter(|(intent, _)| intent.model.is_some()) {
        velocities[motion.index as usize] = intent.preferred_velocity;
    }
    directions.clear();
    directions.extend(velocities.iter().map(|velocity| velocity.normalize_or_zero()));
}
