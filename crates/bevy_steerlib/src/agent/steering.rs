use super::{AgentStatus, Goal};
use crate::runtime::WarnOnce;
use bevy::prelude::*;
use serde::{Deserialize, Serialize};
use steerlib::{AgentRng, blend::Proposal};

/// Collects what an agent's behaviours propose, and says what came of it.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// fn count_idlers(agents: Query<&Steering>) {
///     info!("{} idle", agents.iter().filter(|steering| steering.status() == AgentStatus::Idle).count());
/// }
/// # App::new().add_plugins((MinimalPlugins, SteeringPlugin::default())).add_systems(Update, count_idlers).update();
/// ```
#[derive(Component, Reflect, Clone, Debug, Default, Serialize, Deserialize)]
#[reflect(Component, Default)]
#[component(clone_behavior = Ignore)]
#[serde(default)]
pub struct Steering {
    pub(crate) status: AgentStatus,
    #[reflect(ignore)]
    pub(crate) forces: ForceAccumulator,
    /// Only for an agent with [`RecordProposals`](super::RecordProposals).
    #[reflect(ignore)]
    pub(crate) record: Option<Box<Record>>,
    #[reflect(ignore)]
    pub(crate) rng: AgentRng,
    /// The speed limit that the last blend applied.
    #[reflect(ignore)]
    pub(crate) speed_limit: f32,
    /// For proposals that are not numbers.
    #[reflect(ignore)]
    pub(crate) warning: WarnOnce,
}

/// What only some agents keep of a tick.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Record {
    pub proposals: Vec<Proposal>,
    /// The priority and weight of the behaviour whose goal counts, and that goal.
    pub goal: Option<((i8, f32), Goal)>,
    pub preferred_velocity: Vec2,
}

impl Record {
    /// Forgets what the behaviours have said.
    pub fn clear(&mut self) {
        self.proposals.clear();
        self.goal = None;
    }
}

/// What the behaviours have asked for so far in this tick.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct ForceAccumulator {
    /// The weighted sum of the proposals.
    pub sum: Vec2,
    /// Whether there have been any.
    pub proposed: bool,
    pub speed_limit: f32,
    /// What a behaviour has said that the status is.
    pub status: Option<AgentStatus>,
}

impl Default for ForceAccumulator {
    fn default() -> Self {
        Self { sum: Vec2::ZERO, proposed: false, speed_limit: f32::INFINITY, status: None }
    }
}

impl Steering {
    /// Lowers the agent's top speed for this tick, whatever its behaviours want. The lowest limit holds.
    #[inline]
    pub fn limit_speed(&mut self, speed: f32) {
        self.forces.speed_limit = self.forces.speed_limit.min(speed.max(0.0));
    }

    /// Why the agent moved, or did not, in the last tick.
    pub fn status(&self) -> AgentStatus {
        self.status
    }

    /// What each behaviour proposed in the last tick. It is empty unless the agent has [`RecordProposals`](super::RecordProposals).
    pub fn proposals(&self) -> &[Proposal] {
        self.record.as_ref().map_or(&[], |record| &record.proposals)
    }

    /// Where its behaviours were taking it in the last tick. Like [`proposals`](Self::proposals), it is kept only with
    /// [`RecordProposals`](super::RecordProposals), which avoidance and the crowd models bring with them.
    pub fn goal(&self) -> Option<Goal> {
        Some(self.record.as_ref()?.goal?.1)
    }

    /// The velocity that its behaviours would have settled at in the last tick, with nobody in the way. It is kept as
    /// the [`goal`](Self::goal) is.
    #[doc(alias = "desired_velocity")]
    pub fn preferred_velocity(&self) -> Option<Vec2> {
        self.record.as_ref().map(|record| record.preferred_velocity)
    }
}
