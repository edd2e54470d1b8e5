use crate::Behaviour;
use bevy::prelude::*;
use steerlib::Stream;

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
    /// The weighted sum of this tick's proposals.
    #[reflect(ignore)]
    sum: Vec2,
    /// Whether there have been any.
    #[reflect(ignore)]
    pub(crate) proposed: bool,
    #[reflect(ignore)]
    pub(crate) rng: Stream,
    /// Whether a proposal that was not a number has been warned of.
    #[reflect(ignore)]
    warned: bool,
}

/// Why an agent is moving or not.
#[derive(Reflect, Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum AgentStatus {
    /// No behaviour has anything to say, so it brakes or stands.
    #[default]
    Idle,
    /// Its behaviours steer it.
    Moving,
    /// One of its components is [invalid](crate::validate), so it is left out.
    Invalid,
}

impl Steering {
    /// Proposes an acceleration for this tick, with the weight and priority of `behaviour`.
    ///
    /// [`Steer::each`](crate::Steer::each) calls this. Call it yourself, in
    /// [`Forces`](crate::SteeringSystems::Forces), when one system serves several behaviours. Weights are
    /// comparable if the acceleration is within the agent's top acceleration.
    #[inline]
    pub fn propose<B: Behaviour>(&mut self, behaviour: &B, acceleration: Vec2) {
        if (acceleration * behaviour.weight()).length_squared().is_finite() {
            self.propose_finite(behaviour, acceleration);
        } else if !std::mem::replace(&mut self.warned, true) {
            warn_of::<B>(acceleration, behaviour.weight());
        }
    }

    /// [`propose`](Self::propose), for an acceleration that is known to be finite.
    #[inline(always)]
    pub(crate) fn propose_finite<B: Behaviour>(&mut self, behaviour: &B, acceleration: Vec2) {
        if behaviour.is_active() {
            self.sum += acceleration * behaviour.weight();
            self.proposed = true;
        }
    }

    /// Empties this tick's proposals, and returns their weighted sum if there were any.
    #[inline]
    pub(crate) fn take_sum(&mut self) -> Option<Vec2> {
        std::mem::take(&mut self.proposed).then_some(std::mem::take(&mut self.sum))
    }

    /// Why the agent moved, or did not, in the last tick.
    pub fn status(&self) -> AgentStatus {
        self.status
    }
}

#[cold]
fn warn_of<B>(acceleration: Vec2, weight: f32) {
    warn!("{} proposed {acceleration} with weight {weight}, which is ignored", ShortName::of::<B>());
}
