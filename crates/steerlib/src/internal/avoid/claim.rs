//! The one order of precedence among agents.

use super::OrcaAgent;
use glam::Vec2;
use std::cmp::Reverse;

/// Those who set out within this many seconds are one batch. Earlier batches go first, so nobody waits for ever.
const BATCH_SECONDS: f64 = 10.0;

/// Within a batch, goals that lie farther this way go first. It is askew to the axes and diagonals that doors lie on.
const GOAL_ORDER: Vec2 = Vec2::new(0.92, 0.39);

/// How many times a claim is passed on. The limit also ends one that goes round in a ring.
const MAX_HOPS: u8 = 10;

/// A claim to go first. The fields are compared in order, and the greater wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Claim {
    pub priority: i8,
    is_travelling: bool,
    size: u8,
    batch: Reverse<i32>,
    /// Those bound the same way rank together, so a whole side takes its turn at a door.
    goal: i32,
    pub owner: Reverse<u64>,
    /// How many times it has been passed on.
    hops: Reverse<u8>,
}

impl Claim {
    /// The claim of the agent `id`, as it sets out at the time `now`.
    pub fn new(agent: &OrcaAgent, id: u64, now: f64) -> Self {
        let goal = agent.goal.unwrap_or(agent.preferred_velocity.normalize_or_zero() * 1e9);
        // These bits sort as the number does.
        let bits = goal.dot(GOAL_ORDER).to_bits() as i32;
        Self {
            priority: agent.priority,
            is_travelling: !agent.is_resting(),
            size: agent.size_class(),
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
        Self {
            priority: other.priority,
            is_travelling: other.is_travelling,
            size: other.size,
            batch: Reverse(other.batch.0.saturating_sub(1)),
            ..self
        }
    }

    /// Whether `agent` makes way for it without being pressed: for a higher priority or a larger body, or because it
    /// rests and is no larger.
    pub fn outclasses(self, agent: &OrcaAgent) -> bool {
        (self.priority, self.is_travelling, self.size)
            > (agent.priority, !agent.is_resting(), agent.size_class())
            && (self.priority > agent.priority || self.size >= agent.size_class())
    }

    /// The same, as the agent `id` would inherit it.
    pub fn passed_to(self, id: u64) -> Option<Self> {
        (self.hops.0 < MAX_HOPS && self.owner.0 != id)
            .then(|| Self { hops: Reverse(self.hops.0 + 1), ..self })
    }
}
