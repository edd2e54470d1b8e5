use super::claim::Claim;
use glam::Vec2;
use serde::{Deserialize, Serialize};

/// What an agent keeps between steps: how the traffic rules change its preferred velocity. Its neighbours read it too.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct AvoidanceState {
    /// The fraction of its preferred speed that it loses, as a moving average.
    pub(super) speed_loss: f32,
    /// The steps until the next update.
    pub(super) countdown: u8,
    /// Whether it was resting at the last update.
    pub(super) was_resting: bool,
    pub(super) queue: Queueing,
    pub(super) way: RightOfWay,
    /// How much it keeps right for oncoming traffic, from 0 to 1.
    pub(super) keep_right: f32,
    /// The side on which it is going round bodies that never yield: 1 for its left, -1 for its right, or else 0.
    pub(super) side: i8,
    /// The turn and the loss of pace, as a complex factor less 1.
    pub(super) change: Vec2,
}

/// An agent's part in the right of way.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct RightOfWay {
    /// Its own claim, unless it is idle.
    pub own: Option<Claim>,
    /// The stronger claim that it is making way for, or passing on.
    pub inherited: Option<Claim>,
    /// The velocity that takes it out of that claimant's lane.
    pub velocity: Vec2,
    /// How firmly it holds back, from 0 to 1. It fades once the way is clear.
    pub restraint: f32,
    /// The seconds for which it has been unable to make way.
    pub cornered: f32,
    /// The seconds for which a promotion of its own claim still holds.
    pub promoted: f32,
}

impl AvoidanceState {
    /// What the traffic rules make of a `preferred` velocity.
    #[inline]
    pub fn target(&self, preferred: Vec2) -> Vec2 {
        preferred + preferred.rotate(self.change) + self.way.velocity
    }

    /// The fraction of its preferred speed that it has lately lost.
    #[inline]
    pub fn speed_loss(&self) -> f32 {
        self.speed_loss
    }

    /// Whether it is holding back for someone: queueing, or making way.
    #[inline]
    pub fn is_waiting(&self) -> bool {
        self.queue.slowdown > 0.0 || self.way.restraint > 0.0
    }

    /// Whether it is dealing with opposing traffic, or with bodies that never yield.
    #[inline]
    pub fn is_in_conflict(&self) -> bool {
        self.is_waiting() || self.side != 0 || self.keep_right > 0.35
    }

    /// The same, one step nearer to its next update.
    #[inline]
    pub(super) fn a_step_later(self) -> Self {
        Self { countdown: self.countdown - 1, ..self }
    }

    /// The claim that it can assert.
    #[inline]
    pub(super) fn claim(&self) -> Option<Claim> {
        self.way.own.filter(|_| self.queue.is_moving_up()).max(self.way.inherited)
    }
}

/// An agent's part in a queue.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct Queueing {
    /// How many are ahead of it, if others are to line up behind it.
    pub index: Option<u8>,
    /// Whether the two directions take turns at its head, and do not pass in lanes.
    pub takes_turns: bool,
    /// The fraction of its speed that it gives up.
    pub slowdown: f32,
}

impl Queueing {
    /// One that is not leaves the claim to the queue's head.
    #[inline]
    pub fn is_moving_up(self) -> bool {
        self.slowdown <= 0.3
    }
}
