use crate::{
    agent::{AgentId, AgentStatus, Goal, Layers, Steering},
    runtime::OrderedCommands,
};
use bevy::prelude::*;
use std::{cell::Cell, ops::Deref};
use steerlib::AgentRng;
use steerlib::Body;

/// The agent that a behaviour is steering. It dereferences to its [`Body`].
#[doc(alias = "SteeringContext")]
pub struct Subject<'a> {
    /// Its entity.
    pub entity: Entity,
    /// Its id.
    pub id: AgentId,
    /// The layers that it is on.
    pub layers: Layers,
    pub(super) body: Body,
    pub(super) weight: f32,
    pub(super) aim: Cell<Option<Vec2>>,
    pub(super) goal: Option<Goal>,
    pub(super) steering: &'a mut Steering,
    pub(super) ordered: &'a OrderedCommands,
    pub(super) remove: fn(&mut EntityWorldMut),
}

impl Subject<'_> {
    /// The acceleration that eases the agent to the velocity `wanted`, and mixes well with other behaviours.
    ///
    /// This and [`snap_to`](Self::snap_to) also tell the blend where the behaviour wants to go.
    #[inline]
    pub fn ease_to(&self, wanted: Vec2) -> Vec2 {
        self.aim.set(Some(wanted));
        self.body.ease_to(wanted)
    }

    /// The acceleration that reaches the velocity `wanted` as soon as possible, for behaviours that must be exact.
    #[inline]
    pub fn snap_to(&self, wanted: Vec2) -> Vec2 {
        self.aim.set(Some(wanted));
        // The weight must not multiply the last step into an overshoot.
        self.body.snap_to(self.velocity + (wanted - self.velocity) / self.weight.max(1.0))
    }

    /// Lowers the agent's top speed for this tick, whatever its behaviours want.
    pub fn limit_speed(&mut self, speed: f32) {
        self.steering.limit_speed(speed);
    }

    /// Gives the agent's status for this tick, in place of moving or idle.
    pub fn report(&mut self, status: AgentStatus) {
        self.steering.forces.status = Some(status);
    }

    /// Says where the behaviour is taking the agent: see [`Steering::report_goal`].
    pub fn report_goal(&mut self, goal: Goal) {
        self.goal = Some(goal);
    }

    /// Reports a goal at `offset` that moves at `velocity`, and returns the velocity that falls in with it.
    pub(crate) fn arrive_at(&mut self, offset: Vec2, velocity: Vec2) -> Vec2 {
        self.report_goal(Goal::new(self.position + offset).with_stops(velocity == Vec2::ZERO));
        steerlib::steer::arrive(self, offset, velocity)
    }

    /// The agent's own random stream, which depends on the seed and its id alone.
    pub fn rng(&mut self) -> &mut AgentRng {
        &mut self.steering.rng
    }

    /// Triggers `event` at the end of the tick. Events come in the order of the agents' ids.
    pub fn trigger<E: EntityEvent>(&self, event: E)
    where
        for<'t> E::Trigger<'t>: Default,
    {
        self.ordered.trigger(self.id.get(), event);
    }

    /// Gives the agent `component` at the end of the tick, unless it has one.
    pub(crate) fn insert_if_new(&self, component: impl Component) {
        let entity = self.entity;
        self.ordered.queue(self.id.get(), move |world| {
            if let Ok(mut entity) = world.get_entity_mut(entity) {
                entity.insert_if_new(component);
            }
        });
    }

    /// Removes the behaviour from the agent at the end of the tick.
    pub fn end_behaviour(&self) {
        let (entity, remove) = (self.entity, self.remove);
        self.ordered.queue(self.id.get(), move |world| {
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
