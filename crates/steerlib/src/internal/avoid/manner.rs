use glam::Vec2;
use std::{cmp::Reverse, num::NonZeroU64};

/// A walker presses its claim once it has been losing this share of its speed.
const PATIENCE: f32 = 0.6;

/// A queue forms behind one who has been losing this share of its speed.
const SLOW: f32 = 0.35;

/// A claim to go first. The greater wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Claim {
    pub priority: i8,
    /// The step in which its owner set out. One who has arrived starts again at the back, so all get a turn.
    pub since: Reverse<NonZeroU64>,
    pub owner: Reverse<u64>,
    pub hops: Reverse<u8>,
}

/// What a walker carries from one step to the next, and shows to its neighbours.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Manner {
    /// The velocity that it tries for, after making way.
    pub(super) intent: Vec2,
    /// The share of its wished-for speed that it has lost of late.
    pub(super) held_up: f32,
    pub(super) turn: Turn,
    pub(super) own: Option<Claim>,
    pub(super) inherited: Option<Claim>,
}

impl Manner {
    /// The direction of its lane, or zero if it has no claim to press.
    #[inline]
    pub(super) fn forward(&self) -> Vec2 {
        let has_claim = self.inherited.is_some() | self.own.is_some() & !self.turn.is_waiting();
        if has_claim { self.intent.normalize_or_zero() } else { Vec2::ZERO }
    }

    /// Whether it presses its claim even on equals who are under way.
    #[inline]
    pub(super) fn insists(&self) -> bool {
        (self.held_up > PATIENCE) | self.inherited.is_some()
    }

    /// Its place in a queue, if it is slow enough for others to line up behind it.
    #[inline]
    pub(super) fn place_to_follow(&self) -> Option<u8> {
        self.turn.place.filter(|_| self.held_up > SLOW)
    }

    /// One who waits in a queue leaves the pressing to its head.
    #[inline]
    pub(super) fn claim(&self) -> Option<Claim> {
        self.own.filter(|_| !self.turn.is_waiting()).max(self.inherited)
    }
}

/// A walker's part in a queue.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Turn {
    /// How many are ahead of it. Only one in a bottleneck heads a queue, because elsewhere it is quicker to go
    /// round.
    pub place: Option<u8>,
    /// The share of its speed that it gives up.
    pub restraint: f32,
}

impl Turn {
    /// The share of its speed that it keeps.
    pub fn pace(self) -> f32 {
        1.0 - self.restraint
    }

    /// Whether it holds back for someone.
    pub fn is_waiting(self) -> bool {
        self.restraint > 0.0
    }
}
