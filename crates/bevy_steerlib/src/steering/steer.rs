use super::Subject;
use crate::{
    agent::{Agent, AgentId, Motion, Steering, Vehicle},
    runtime::{OrderedCommands, Workers},
    steering::Behaviour,
};
use bevy::{
    ecs::{
        query::{IterQueryData, QueryItem},
        system::SystemParam,
    },
    prelude::*,
};
use std::cell::Cell;

/// The system parameter with which a [`Behaviour`] steers its agents.
///
/// `D` is any further data that it needs of each agent, which [`each_with`](Self::each_with) passes on.
#[derive(SystemParam)]
pub struct Steer<'w, 's, B: Behaviour, D: IterQueryData + 'static = ()> {
    agents: Query<
        'w,
        's,
        (
            Entity,
            &'static mut B,
            &'static Agent,
            &'static AgentId,
            &'static Motion,
            &'static mut Steering,
            Option<&'static Vehicle>,
            D,
        ),
    >,
    time: Res<'w, Time>,
    ordered: Res<'w, OrderedCommands>,
    workers: Workers<'w, 's>,
}

impl<B: Behaviour> Steer<'_, '_, B> {
    /// Proposes what `rule` returns for each valid agent whose `B` is active, on several threads if that pays.
    ///
    /// `None` proposes nothing, and an agent with no proposal brakes to a stop. The rule may keep its
    /// working state in the component: those writes do not count as changes.
    #[inline]
    pub fn each(&mut self, rule: impl Fn(&mut B, &mut Subject) -> Option<Vec2> + Send + Sync) {
        self.each_with(
            #[inline(always)]
            |behaviour, agent, ()| rule(behaviour, agent),
        );
    }
}

impl<'s, B: Behaviour, D: IterQueryData> Steer<'_, 's, B, D> {
    /// Like [`each`](Steer::each), for the agents that match `D`.
    #[inline]
    pub fn each_with(
        &mut self,
        rule: impl Fn(&mut B, &mut Subject, QueryItem<'_, 's, D>) -> Option<Vec2> + Send + Sync,
    ) {
        let (dt, ordered) = (self.time.delta_secs(), &*self.ordered);
        self.workers.each(
            &mut self.agents,
            2,
            #[inline(always)]
            |(entity, mut behaviour, agent, &id, motion, mut steering, vehicle, more)| {
                if !motion.is_due() || !behaviour.is_active() {
                    return;
                }
                let (behaviour, steering) =
                    (behaviour.bypass_change_detection(), steering.bypass_change_detection());
                let mut body = agent.body(motion, dt * f32::from(motion.timer.ticks()));
                body.turn_radius = vehicle.map_or(0.0, |vehicle| vehicle.turn_radius(agent));
                let (layers, weight, aim) = (agent.layers, behaviour.weight(), Cell::new(None));
                let mut subject = Subject {
                    entity,
                    id,
                    layers,
                    body,
                    weight,
                    aim,
                    goal: None,
                    steering,
                    ordered,
                    remove: remove::<B>,
                };
                let (acceleration, aim, goal) =
                    (rule(behaviour, &mut subject, more), subject.aim.get(), subject.goal);
                if let Some(acceleration) = acceleration {
                    steering.propose_aimed(behaviour, acceleration, aim);
                }
                if let Some(goal) = goal {
                    steering.report_goal(behaviour, goal);
                }
            },
        );
    }
}

fn remove<B: Behaviour>(entity: &mut EntityWorldMut) {
    entity.remove::<B>();
}
