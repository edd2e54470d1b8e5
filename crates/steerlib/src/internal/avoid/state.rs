use glam::Vec2;
use std::{cmp::Reverse, num::NonZeroU64};

/// Above this speed loss, an agent insists on its claim.
const BLOCKED_SPEED_LOSS: f32 = 0.6;

/// A queue forms behind an agent with more speed loss than this.
const QUEUE_SPEED_LOSS: f32 = 0.35;

/// A claim to go first. The greater wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Claim {
    pub priority: i8,
    /// The step in which its owner set out. One who has arrived starts again at the back, so all get a turn.
    pub since: Reverse<NonZeroU64>,
    pub owner: Reverse<u64>,
    pub hops: Reverse<u8>,
}

/// What an agent keeps between steps. Its neighbours read it too.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct AvoidanceState {
    /// Its preferred velocity after queueing and yielding.
    pub(super) target: Vec2,
    /// The fraction of its preferred speed that it loses, as a moving average.
    pub(super) speed_loss: f32,
    pub(super) queue: QueueState,
    pub(super) own: Option<Claim>,
    pub(super) inherited: Option<Claim>,
}

impl AvoidanceState {
    /// The direction of its lane, or zero if it has no claim to assert.
    #[inline]
    pub(super) fn forward(&self) -> Vec2 {
        let has_claim = self.inherited.is_some() | self.own.is_some() & !self.queue.is_waiting();
        if has_claim { self.target.normalize_or_zero() } else { Vec2::ZERO }
    }

    /// Whether it asserts its claim even on equals who are under way.
    #[inline]
    pub(super) fn is_insistent(&self) -> bool {
        (self.speed_loss > BLOCKED_SPEED_LOSS) | self.inherited.is_some()
    }

    /// Its place in a queue, if it is slow enough for others to line up behind it.
    #[inline]
    pub(super) fn index_to_follow(&self) -> Option<u8> {
        self.queue.index.filter(|_| self.speed_loss > QUEUE_SPEED_LOSS)
    }

    /// One who waits in a queue leaves the claim to the queue's head.
    #[inline]
    pub(super) fn claim(&self) -> Option<Claim> {
        self.own.filter(|_| !self.queue.is_waiting()).max(self.inherited)
    }
}

/// An agent's part in a queue.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct QueueState {
    /// How many are ahead of it. Queues start only in bottlenecks, as elsewhere going round is quicker.
    pub index: Option<u8>,
    /// The fraction of its speed that it gives up.
    pub slowdown: f32,
}

impl QueueState {
    pub fn speed_factor(self) -> f32 {
        1.0 - self.slowdown
    }

    /// Whether it holds back for someone.
    pub fn is_waiting(self) -> bool {
        self.slowdown > 0.0
    }
}
