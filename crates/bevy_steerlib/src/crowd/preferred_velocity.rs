//! Works out where an agent's behaviours are taking it.

use crate::agent::{BlendMode, Blending};
use bevy::prelude::*;
use steerlib::blend::Proposal;
use steerlib::{Body, math};

/// The velocity that `body` would settle at under its `proposals`.
///
/// The blended velocity will not do. It is one tick's acceleration from the old one, so an agent that had been
/// stopped would seem to want to stand.
#[inline(always)]
pub(crate) fn wish(body: &Body, proposals: &[Proposal], blending: Option<&Blending>) -> Vec2 {
    let eased = |acceleration: Vec2| acceleration * (body.mismatch() / body.max_acceleration);
    let wish = match blending {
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
    if wish.is_finite() { math::limit(wish, body.max_speed) } else { Vec2::ZERO }
}
