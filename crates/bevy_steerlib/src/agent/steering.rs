use super::AgentStatus;
use crate::Behaviour;
use bevy::{
    ecs::{lifecycle::HookContext, world::DeferredWorld},
    prelude::*,
};
use steerlib::{Stream, blend::Proposal};

/// Collects what an agent's behaviours propose, and says what came of it.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// fn count_idlers(agents: Query<&Steering>) {
///     info!("{} idle", agents.iter().filter(|steering| steering.status() == AgentStatus::Idle).count());
/// }
/// ```
#[derive(Component, Reflect, Clone, Debug, Default)]
#[reflect(Component, Default)]
#[component(clone_behavior = Ignore)]
pub struct Steering {
    pub(crate) status: AgentStatus,
    #[reflect(ignore)]
    pub(crate) tally: Tally,
    /// Each proposal by itself, for an agent with [`RecordProposals`].
    #[reflect(ignore)]
    #[expect(clippy::box_collection, reason = "most agents have none, and a box is a third of the size")]
    pub(crate) record: Option<Box<Vec<Proposal>>>,
    #[reflect(ignore)]
    pub(crate) rng: Stream,
    /// The speed limit that the last blend applied.
    #[reflect(ignore)]
    pub(crate) speed_limit: f32,
    /// Whether a proposal that was not a number has been warned of.
    #[reflect(ignore)]
    warned: bool,
}

/// What the behaviours have asked for so far in this tick.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tally {
    /// The weighted sum of the proposals.
    pub sum: Vec2,
    /// Whether there have been any.
    pub proposed: bool,
    pub speed_limit: f32,
    /// What a behaviour has said that the status is.
    pub status: Option<AgentStatus>,
}

impl Default for Tally {
    fn default() -> Self {
        Self { sum: Vec2::ZERO, proposed: false, speed_limit: f32::INFINITY, status: None }
    }
}

impl Steering {
    /// Proposes an acceleration for this tick, with the weight and priority of `behaviour`.
    ///
    /// [`Steer::each`](crate::Steer::each) does this for you. Call it yourself, in
    /// [`Forces`](crate::SteeringSystems::Forces), when one system serves several behaviours. Weights are
    /// comparable if the acceleration is within the agent's top acceleration.
    #[inline]
    pub fn propose<B: Behaviour>(&mut self, behaviour: &B, acceleration: Vec2) {
        self.propose_aimed(behaviour, acceleration, None);
    }

    #[inline]
    pub(crate) fn propose_aimed<B: Behaviour>(
        &mut self,
        behaviour: &B,
        acceleration: Vec2,
        aim: Option<Vec2>,
    ) {
        if !(acceleration * behaviour.weight()).length_squared().is_finite() {
            if !std::mem::replace(&mut self.warned, true) {
                warn_of::<B>(acceleration, behaviour.weight());
            }
        } else if behaviour.is_active() {
            self.tally.sum += acceleration * behaviour.weight();
            self.tally.proposed = true;
            self.note(behaviour, acceleration, aim);
        }
    }

    /// Adds a proposal to the record, if there is one, and not to the tally.
    #[inline(always)]
    pub(crate) fn note<B: Behaviour>(&mut self, behaviour: &B, acceleration: Vec2, aim: Option<Vec2>) {
        if let Some(record) = &mut self.record {
            note(record, behaviour, acceleration, aim);
        }
    }

    /// Lowers the agent's top speed for this tick, whatever its behaviours want. The lowest limit holds.
    #[inline]
    pub fn limit_speed(&mut self, speed: f32) {
        self.tally.speed_limit = self.tally.speed_limit.min(speed.max(0.0));
    }

    /// Why the agent moved, or did not, in the last tick.
    pub fn status(&self) -> AgentStatus {
        self.status
    }

    /// What each behaviour proposed in the last tick. It is empty unless the agent has [`RecordProposals`].
    pub fn proposals(&self) -> &[Proposal] {
        self.record.as_deref().map_or(&[], Vec::as_slice)
    }
}

#[inline(never)]
fn note<B: Behaviour>(record: &mut Vec<Proposal>, behaviour: &B, acceleration: Vec2, aim: Option<Vec2>) {
    let mut proposal =
        Proposal::new(std::any::type_name::<B>(), acceleration, behaviour.weight(), behaviour.priority());
    (proposal.aim, proposal.avoids) = (aim, behaviour.avoids());
    record.push(proposal);
}

#[cold]
fn warn_of<B>(acceleration: Vec2, weight: f32) {
    warn!("{} proposed {acceleration} with weight {weight}, which is ignored", ShortName::of::<B>());
}

/// Keeps an agent's proposals apart, for [`Steering::proposals`]. Other agents store only their sum.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// # let mut world = World::new();
/// world.spawn((Flock::default(), bevy_steerlib::RecordProposals));
/// ```
#[derive(Component, Reflect, Clone, Copy, Debug, Default)]
#[reflect(Component, Default)]
#[require(super::Agent)]
#[component(on_remove = stop_recording)]
pub struct RecordProposals;

fn stop_recording(mut world: DeferredWorld, context: HookContext) {
    if let Some(mut steering) = world.get_mut::<Steering>(context.entity) {
        steering.record = None;
    }
}
