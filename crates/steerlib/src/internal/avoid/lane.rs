//! The lane ahead of a claimant, and how an agent gets out of it.

use super::{
    OrcaAgent, bottleneck,
    claim::Claim,
    neighbour::{Neighbour, Surroundings},
};
use crate::math;
use glam::Vec2;

/// Half the width of a lane, and the width of its soft edge, in summed radii.
const HALF_WIDTH: f32 = 1.3;
const EDGE: f32 = 0.3;

/// Its length in summed radii, to which the claimant's travel in one horizon is added. The long one is for pedestrians,
/// who stand farther apart, and for vehicles and those who are outclassed, who need warning.
const LENGTH: f32 = 0.2;
const LONG_LENGTH: f32 = 0.75;

/// The velocity with which an agent makes way, along the lane and out of it, in the claimant's top speeds. Backing off
/// as well as aside gets it out of a passage that has no room beside the lane.
const MAKE_WAY: Vec2 = Vec2::new(0.96, 0.72);

/// Outside a queue, those bound for one goal make way at this fraction of that, or they would scatter from each newcomer.
const SHUFFLE: f32 = 0.2;

/// With more speed loss than this, an agent has not moved at all for a while.
const WEDGED: f32 = 0.99;

impl Surroundings<'_> {
    /// The velocity that takes the agent out of the lane of `claimant`, and how urgent that is, if it is in it.
    pub fn make_way(&self, neighbour: &Neighbour, claimant: &OrcaAgent, claim: Claim) -> Option<(Vec2, f32)> {
        let (agent, offset, radii) = (self.agent, -neighbour.offset, neighbour.radii);
        let forward = direction(neighbour, claimant);
        let (ahead, left) = (forward.dot(offset), forward.perp_dot(offset));
        let shuffles =
            agent.shares_goal(claimant) && (agent.is_resting() || agent.state.queue.index.is_none());
        let is_long =
            agent.is_pedestrian || agent.turn_time > 0.0 || !shuffles && claim.outclasses(agent.standing());
        let travel = claimant.horizon * claimant.body.velocity.dot(forward).max(0.0);
        let length = radii * if is_long { LONG_LENGTH } else { LENGTH } + if shuffles { 0.0 } else { travel };
        // It fades towards the end and the sides of the lane, so that one who waits there stands still.
        let urgency = (2.0 * (1.0 - neighbour.gap / length)).min((HALF_WIDTH - left.abs() / radii) / EDGE);
        if !(urgency > 0.0 && 0.0 < ahead && ahead < claimant.distance_left() + 1.1 * radii) {
            return None;
        }
        let can_go_on = agent.state.speed_loss < WEDGED || agent.state.queue.index.is_some();
        if can_go_on && agent.preferred_velocity.dot(offset) > 0.0 {
            // It is on its way out, and only passes the claim on.
            return Some((Vec2::ZERO, 0.0));
        }
        // A pedestrian who stands is not driven along a passage.
        let farther = agent.body.position + forward * 4.0 * agent.body.radius;
        if agent.is_pedestrian
            && agent.is_idle()
            && bottleneck::is_between_walls(self.walls, farther, forward, radii)
        {
            return None;
        }
        let velocity = forward.rotate(MAKE_WAY.with_y(MAKE_WAY.y.copysign(left))) * claimant.body.max_speed;
        Some((
            math::limit(velocity * if shuffles { SHUFFLE } else { 1.0 }, agent.body.max_speed),
            urgency.min(1.0),
        ))
    }
}

/// A quick test that rules out most neighbours: whether the lane of `claimant` could hold the agent.
#[inline]
pub(super) fn may_reach(neighbour: &Neighbour, claimant: &OrcaAgent) -> bool {
    let forward =
        if claimant.state.way.velocity == Vec2::ZERO { neighbour.body.direction } else { Vec2::ZERO };
    let is_behind = forward.dot(neighbour.offset) > 0.0 && claimant.state.speed_loss <= WEDGED;
    !is_behind && forward.perp_dot(neighbour.offset).abs() < HALF_WIDTH * neighbour.radii
}

/// The way that the lane of `claimant` runs. One who is wedged may need room on any side.
fn direction(neighbour: &Neighbour, claimant: &OrcaAgent) -> Vec2 {
    let forward = claimant.state.way.velocity.normalize_or(neighbour.body.direction);
    let touches_behind = forward.dot(neighbour.offset) >= 0.0 && neighbour.gap < 0.1 * neighbour.radii;
    if claimant.state.speed_loss > WEDGED && touches_behind {
        (-neighbour.offset).normalize_or(forward)
    } else {
        forward
    }
}
