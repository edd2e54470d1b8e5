//! The one order of precedence among agents.

use glam::Vec2;
use serde::{Deserialize, Serialize};
use std::cmp::Reverse;

/// Those who set out within this many seconds are one batch. Earlier batches go first, so nobody waits for ever.
const BATCH_SECONDS: f64 = 10.0;

/// Within a batch, goals that lie farther this way go first. It is askew to the axes and diagonals that doors lie on.
const GOAL_ORDER: Vec2 = Vec2::new(0.92, 0.39);

/// How many times a claim is passed on. The limit also ends one that goes round in a ring.
const MAX_HOPS: u8 = 10;

/// What an agent is, as far as precedence goes. The fields are compared in order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(super) struct Standing {
    pub priority: i8,
    pub is_travelling: bool,
    pub size: u8,
}

/// A claim to go first. The fields are compared in order, and the greater wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(super) struct Claim {
    pub standing: Standing,
    batch: Reverse<i32>,
    /// Those bound the same way rank together, so a whole side takes its turn at a door.
    goal: i32,
    pub owner: Reverse<u64>,
    /// How many times it has been passed on.
    hops: Reverse<u8>,
}

impl Claim {
    /// The claim of the agent `id`, as it sets out for `goal` at the time `now`.
    pub fn new(standing: Standing, goal: Vec2, id: u64, now: f64) -> Self {
        // These bits sort as the number does.
        let bits = goal.dot(GOAL_ORDER).to_bits() as i32;
        Self {
            standing,
            batch: Reverse((now / BATCH_SECONDS) as i32),
            goal: bits ^ (bits >> 31 & i32::MAX),
            owner: Reverse(id),
            hops: Reverse(0),
        }
    }

    /// The same, for a trip that began with the claim `old`. One who `is_free` of all traffic in time joins a new batch,
    /// or a patrol would go first for ever.
    pub fn continuing(self, old: Self, is_free: impl Fn() -> bool) -> Self {
        if self.batch.0 > old.batch.0.saturating_add(2) && is_free() {
            self
        } else {
            Self { batch: old.batch, ..self }
        }
    }

    /// The same, raised just above `other`.
    pub fn above(self, other: Self) -> Self {
        Self { standing: other.standing, batch: Reverse(other.batch.0.saturating_sub(1)), ..self }
    }

    /// Whether an agent of the `other` standing makes way for it before it is stuck: for a higher priority or a larger
    /// body, or because that rests and is no larger.
    pub fn outclasses(self, other: Standing) -> bool {
        let own = self.standing;
        own > other && (own.priority > other.priority || own.size >= other.size)
    }

    /// The same, as the agent `id` would inherit it.
    pub fn passed_to(self, id: u64) -> Option<Self> {
        (self.hops.0 < MAX_HOPS && self.owner.0 != id)
            .then(|| Self { hops: Reverse(self.hops.0 + 1), ..self })
    }
}
