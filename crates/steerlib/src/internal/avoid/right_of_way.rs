//! Right of way, which resolves the encounters that leave no room to pass.
//!
//! A blocked agent asserts its claim on those in its lane. Whoever has a weaker claim makes way, and passes the
//! stronger one on to those behind. So a whole file backs out of a door, and the strongest claim always gets through.
//! This is priority inheritance (Okumura, Machida, Défago and Tamura, 2019), without the grid.

use super::{
    AvoidanceState, OrcaAgent,
    neighbour::Neighbour,
    state::{Claim, QueueState},
};
use crate::wide::{Bound, Vectors};
use fearless_simd::{f32x8, mask32x8, prelude::*};
use glam::Vec2;
use std::{cmp::Reverse, f32::consts::FRAC_1_SQRT_2, num::NonZeroU64};

/// How many times a claim is passed on. The limit also ends one that goes round in a ring.
const MAX_HOPS: u8 = 12;

/// Half the width of a lane, and of its soft edge, in summed radii.
const LANE_HALF_WIDTH: f32 = 1.2;
const LANE_EDGE: f32 = 0.25;

/// The length of a lane, as a fraction of the summed radii plus the claimant's look-ahead distance.
const LANE_LENGTH: f32 = 0.45;

/// The length of a lane among those at one goal, in summed radii.
const LANE_LENGTH_AT_GOAL: f32 = 0.35;

impl AvoidanceState {
    /// The state of the agent `id` in the step numbered `now`, among the `others` who avoid it in turn. Those that do
    /// not [affect it](super::pairs::AgentPairs::affects_state) may be left out.
    #[inline]
    pub(super) fn next<'a>(
        agent: &OrcaAgent,
        id: u64,
        now: u64,
        is_in_bottleneck: bool,
        others: impl Iterator<Item = (Neighbour, &'a OrcaAgent)> + Clone,
    ) -> Self {
        let now = NonZeroU64::new(now).unwrap_or(NonZeroU64::MIN);
        let since = agent.state.own.map_or(Reverse(now), |claim| claim.since);
        let own = Claim { priority: agent.priority, since, owner: Reverse(id), hops: Reverse(0) };
        let own = (!agent.is_idle()).then_some(own);
        let queue = QueueState::next(agent, is_in_bottleneck, others.clone());
        let target = agent.preferred_velocity * queue.speed_factor();
        let mut next = Self { target, queue, own, inherited: None, ..agent.state };
        for (neighbour, other) in others {
            if neighbour.urgency > 0.0
                && let Some(claim) = passed_claim(other, agent)
                && claim.owner != Reverse(id)
                && Some(claim) > next.claim()
                && let Some(target) = yield_velocity(agent, target, &neighbour, other)
            {
                (next.inherited, next.target) = (Some(claim), target);
            }
        }
        next
    }
}

/// The claim that `claimant` passes on to `agent`, if it has cause to.
fn passed_claim(claimant: &OrcaAgent, agent: &OrcaAgent) -> Option<Claim> {
    let claim = claimant.state.claim().filter(|claim| claim.hops.0 < MAX_HOPS)?;
    let has_cause = agent.is_resting()
        || claim.priority > agent.priority
        || claimant.state.is_insistent()
        || agent.state.inherited.is_some_and(|held| held.owner == claim.owner);
    (has_cause && claim.priority >= agent.priority)
        .then_some(Claim { hops: Reverse(claim.hops.0 + 1), ..claim })
}

/// How urgently one at `offset`, across a `gap`, must leave the lane of a claimant who looks the distance `look_ahead`
/// along `forward`. It is at most 1, and is positive only in the lane.
#[inline(always)]
pub(super) fn urgency<S: Simd>(
    forward: Vectors<S>,
    look_ahead: f32x8<S>,
    offset: Vectors<S>,
    gap: f32x8<S>,
    radii: f32x8<S>,
    rests_at_its_goal: mask32x8<S>,
) -> f32x8<S> {
    // Those who have got to a shared goal only shuffle up, or they would scatter from each newcomer.
    let length = rests_at_its_goal.select(radii * LANE_LENGTH_AT_GOAL, (radii + look_ahead) * LANE_LENGTH);
    // It fades towards the end and the sides of the lane, so that one who waits there stands still.
    let lengthways = (length - gap) * 2.0 / length;
    let sideways = (radii * LANE_HALF_WIDTH - forward.perp_dot(offset).abs()) / (radii * LANE_EDGE);
    let is_ahead = forward.dot(offset).simd_gt(0.0);
    is_ahead.select(lengthways.at_most(sideways).at_most(1.0), f32x8::splat(gap.simd, 0.0))
}

/// The velocity that takes `agent` out of the lane of `claimant`, or `None` if the claimant will stop short of it.
fn yield_velocity(
    agent: &OrcaAgent,
    target: Vec2,
    neighbour: &Neighbour,
    claimant: &OrcaAgent,
) -> Option<Vec2> {
    let (forward, speed) = claimant.state.target.normalize_and_length();
    let (offset, radii) = (-neighbour.offset, agent.body.radius + claimant.body.radius);
    if forward.dot(offset) >= claimant.distance_left() + radii {
        return None;
    }
    if agent.preferred_velocity.dot(offset) > 0.0 {
        return Some(target);
    }
    // Backing off as well as aside gets it out of a passage that has no room beside the lane.
    let aside = forward.perp() * if forward.perp_dot(offset) < 0.0 { -1.0 } else { 1.0 };
    let direction = (aside + forward) * FRAC_1_SQRT_2;
    Some(target.lerp(direction * speed.min(agent.body.max_speed), neighbour.urgency))
}
