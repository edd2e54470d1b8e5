//! Applies the three traffic rules to one agent: queue, make way and sidestep.

use super::{AvoidanceState, neighbour::Surroundings};
use crate::math;
use glam::Vec2;

/// The most that an agent turns to keep right, in radians.
const KEEP_RIGHT_ANGLE: f32 = 1.35;

/// The time over which its speed loss is averaged, in horizons.
const SMOOTHING: f32 = 0.22;

/// It stands at this much restraint, and so for most of the time that it holds back.
const FULL_RESTRAINT: f32 = 0.33;

impl Surroundings<'_> {
    /// The agent's state until its next update.
    pub fn next_state(&self) -> AvoidanceState {
        let queue = self.queue();
        let way = self.right_of_way(queue);
        let keep_right = if queue.takes_turns { 0.0 } else { self.keep_right() };
        let (turn, side) =
            self.go_round().unwrap_or_else(|| (self.swing_wide() - KEEP_RIGHT_ANGLE * keep_right, 0));
        let pace = (1.0 - queue.slowdown) * (1.0 - way.restraint / FULL_RESTRAINT).max(0.0);
        let change = if turn == 0.0 { Vec2::X } else { math::direction(turn) } * pace - Vec2::X;
        let (speed_loss, was_resting) = (self.speed_loss(), self.agent.is_resting());
        AvoidanceState { speed_loss, countdown: 0, was_resting, queue, way, keep_right, side, change }
    }

    fn speed_loss(&self) -> f32 {
        let (agent, old) = (self.agent, self.agent.state.speed_loss);
        let kept =
            agent.body.velocity.dot(agent.preferred_velocity) / agent.preferred_velocity.length_squared();
        let new = if agent.is_idle() { 0.0 } else { 1.0 - kept.clamp(0.0, 1.0) };
        let mean = old + (new - old) * self.dt / (self.dt + SMOOTHING * agent.horizon);
        if mean > 1e-3 { mean } else { 0.0 }
    }
}
