use crate::{
    agent::{Goal, Steering},
    runtime::WarnOnce,
    steering::Behaviour,
};
use bevy::prelude::*;
use steerlib::blend::Proposal;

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

    /// Says where `behaviour` is taking the agent in this tick. Of several goals, that of the highest priority counts,
    /// then that of the greatest weight, and then the first.
    ///
    /// In [`Steer::each`](crate::Steer::each), use [`Subject::report_goal`](crate::Subject::report_goal).
    #[inline]
    pub fn report_goal<B: Behaviour>(&mut self, behaviour: &B, goal: Goal) {
        let rank = (behaviour.priority(), behaviour.weight());
        if let Some(record) = &mut self.record
            && behaviour.is_active()
            && goal.turn.iter().flatten().chain([&goal.position]).all(|point| point.is_finite())
            && record.goal.is_none_or(|(best, _)| rank > best)
        {
            record.goal = Some((rank, goal));
        }
    }

    #[inline]
    pub(crate) fn propose_aimed<B: Behaviour>(
        &mut self,
        behaviour: &B,
        acceleration: Vec2,
        aim: Option<Vec2>,
    ) {
        if !(acceleration * behaviour.weight()).length_squared().is_finite() {
            warn_of::<B>(&mut self.warning, acceleration, behaviour.weight());
        } else if behaviour.is_active() {
            self.forces.sum += acceleration * behaviour.weight();
            self.forces.proposed = true;
            self.record_proposal(behaviour, acceleration, aim);
        }
    }

    /// Adds a proposal to the record, if there is one, and not to the sum.
    #[inline(always)]
    pub(crate) fn record_proposal<B: Behaviour>(
        &mut self,
        behaviour: &B,
        acceleration: Vec2,
        aim: Option<Vec2>,
    ) {
        if let Some(record) = &mut self.record {
            record_proposal(&mut record.proposals, behaviour, acceleration, aim);
        }
    }
}

#[inline(never)]
fn record_proposal<B: Behaviour>(
    record: &mut Vec<Proposal>,
    behaviour: &B,
    acceleration: Vec2,
    aim: Option<Vec2>,
) {
    let mut proposal =
        Proposal::new(std::any::type_name::<B>(), acceleration, behaviour.weight(), behaviour.priority());
    (proposal.aim, proposal.avoids) = (aim, behaviour.avoids());
    record.push(proposal);
}

#[cold]
fn warn_of<B>(warning: &mut WarnOnce, acceleration: Vec2, weight: f32) {
    warning.warn(format_args!(
        "{} proposed {acceleration} with weight {weight}, which is ignored",
        ShortName::of::<B>()
    ));
}
