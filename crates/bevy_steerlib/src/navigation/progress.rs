//! Notices when an agent is getting no nearer.

use crate::steering::prelude::*;

#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct Progress {
    /// The least that has been left of the route lately.
    least: Option<f32>,
    /// The seconds since that fell.
    stalled: f32,
    /// How many of those it has lately spent not waiting its turn.
    pub unexplained: f32,
    /// Whether it has said that it is blocked.
    pub is_blocked: bool,
}

impl Progress {
    /// For a new route, whose length says nothing about the old one's.
    pub fn restart(&mut self) {
        self.least = None;
    }

    /// Allows for a goal whose move has added `length` to the route.
    pub fn shift(&mut self, length: f32) {
        self.least = self.least.map(|least| least + length);
    }

    /// How long it has been stalled, where at 1 it counts as held up.
    pub fn stall(&self, agent: &Subject) -> f32 {
        self.stalled / Self::patience(agent)
    }

    pub fn is_stalled_for(&self, seconds: f32) -> bool {
        self.stalled > seconds
    }

    /// The seconds without progress after which an agent counts as held up.
    pub fn patience(agent: &Subject) -> f32 {
        let by_speed =
            (8.0 * agent.radius / agent.max_speed).max(4.0 * (agent.radius / agent.max_acceleration).sqrt());
        by_speed.max(1.5)
    }

    /// Returns whether it is time to look for another way: when it is first held up, and
    /// then ever more seldom.
    pub fn update(&mut self, agent: &Subject, remaining: f32) -> bool {
        // Someone who has been shoved back need not make up all the lost ground to count as moving.
        let (least, before) = (
            self.least.map_or(remaining, |least| least.max(remaining - 2.0 * agent.radius)),
            self.stall(agent),
        );
        *self = if remaining < least - 0.25 * agent.radius {
            Self { least: Some(remaining), ..default() }
        } else {
            Self { least: Some(least), stalled: self.stalled + agent.dt, ..*self }
        };
        let now = self.stall(agent);
        now as u32 > before as u32 && (now as u32).is_power_of_two()
    }
}
