use crate::{
    Agent, AgentId, AgentRng, Behaviour, Layers, Motion, Steering, outbox::Outbox, workers::Workers,
};
use bevy::{ecs::system::SystemParam, prelude::*};
use std::ops::Deref;
use steerlib::Body;

/// The system parameter with which a [`Behaviour`] steers its agents.
#[derive(SystemParam)]
pub struct Steer<'w, 's, B: Behaviour> {
    agents: Query<
        'w,
        's,
        (Entity, &'static mut B, &'static Agent, &'static AgentId, &'static Motion, &'static mut Steering),
    >,
    time: Res<'w, Time>,
    outbox: Res<'w, Outbox>,
    workers: Workers<'w>,
}

impl<B: Behaviour> Steer<'_, '_, B> {
    /// Proposes what `rule` returns for each valid agent whose `B` is active, on several threads if that pays.
    ///
    /// `None` abstains, and an agent whose behaviours all abstain brakes to a stop. The rule may keep its
    /// working state in the component: those writes do not count as changes.
    #[inline]
    pub fn each(&mut self, rule: impl Fn(&mut B, &mut Subject) -> Option<Vec2> + Send + Sync) {
        let (dt, outbox) = (self.time.delta_secs(), &*self.outbox);
        self.workers.each(
            &mut self.agents,
            2,
            |(entity, mut behaviour, agent, &id, motion, mut steering)| {
                if !motion.sound || !behaviour.is_active() {
                    return;
                }
                let (behaviour, steering) =
                    (behaviour.bypass_change_detection(), steering.bypass_change_detection());
                let (body, layers) = (agent.body(motion, dt), agent.layers);
                let mut subject = Subject { entity, id, layers, body, steering, outbox, remove: remove::<B> };
                if let Some(acceleration) = rule(behaviour, &mut subject) {
                    steering.propose(behaviour, acceleration);
                }
            },
        );
    }
}

fn remove<B: Behaviour>(entity: &mut EntityWorldMut) {
    entity.remove::<B>();
}

/// The agent that a behaviour is steering. It dereferences to its [`Body`].
pub struct Subject<'a> {
    /// Its entity.
    pub entity: Entity,
    /// Its id.
    pub id: AgentId,
    /// The layers that it is on.
    pub layers: Layers,
    body: Body,
    steering: &'a mut Steering,
    outbox: &'a Outbox,
    remove: fn(&mut EntityWorldMut),
}

impl Subject<'_> {
    /// The agent's own random stream, which depends on the seed and its id alone.
    pub fn rng(&mut self) -> &mut AgentRng {
        &mut self.steering.rng
    }

    /// Triggers `event` at the end of the tick. Events come in the order of the agents' ids.
    pub fn trigger<E: EntityEvent>(&self, event: E)
    where
        for<'t> E::Trigger<'t>: Default,
    {
        self.outbox.trigger(self.id.get(), event);
    }

    /// Removes the behaviour from the agent at the end of the tick.
    pub fn end_behaviour(&self) {
        let (entity, remove) = (self.entity, self.remove);
        self.outbox.queue(self.id.get(), move |world| {
            if let Ok(mut entity) = world.get_entity_mut(entity) {
                remove(&mut entity);
            }
        });
    }
}

impl Deref for Subject<'_> {
    type Target = Body;

    #[inline]
    fn deref(&self) -> &Body {
        &self.body
    }
}
