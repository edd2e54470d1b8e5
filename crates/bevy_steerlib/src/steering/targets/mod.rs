//! What behaviours steer by.

mod beacon;
mod events;
mod sighting;
mod target;

pub use beacon::Beacon;
pub(crate) use events::Arrival;
pub use events::{Arrived, TargetLost};

pub use target::Target;

pub use sighting::Sighting;

use crate::{
    agent::{Agent, Motion},
    runtime::{AddToTick, DeclareSearchRadius, Frames, SteeringSystems, validate},
    steering::{Snapshot, Subject},
};
pub(crate) use beacon::Beacons;
use bevy::{
    ecs::{entity::Entities, system::SystemParam},
    prelude::*,
};

/// The system parameter with which a behaviour finds its [`Target`].
#[derive(SystemParam)]
pub struct Targets<'w, 's> {
    agents: Query<'w, 's, (&'static Agent, &'static Motion)>,
    frames: Frames<'w, 's>,
    entities: &'w Entities,
    enabled: Query<'w, 's, Has<Transform>>,
    snapshot: Res<'w, Snapshot>,
    beacons: Res<'w, Beacons>,
}

impl Targets<'_, '_> {
    /// Where `target` is, seen from `agent`. It is `None` if there is nothing valid to steer by.
    ///
    /// If the target is gone for good, this also ends the behaviour and triggers [`TargetLost`].
    #[inline]
    pub fn locate(&self, agent: &Subject, target: Target) -> Option<Sighting> {
        if let Target::Entity(target) = target
            && !self.exists(target)
        {
            agent.end_behaviour();
            agent.trigger(TargetLost { entity: agent.entity, target });
            return None;
        }
        self.sight(agent.entity, agent.position, target)
    }

    /// Where `target` is, seen from `position` on behalf of `viewer`, with no side effects.
    #[inline]
    pub fn sight(&self, viewer: Entity, position: Vec2, target: Target) -> Option<Sighting> {
        let found = match target {
            Target::None => return None,
            Target::Point(point) => Sighting::still(target, point, Vec2::X),
            Target::Entity(entity) => self.find(entity)?,
            Target::Nearest(layers) => self.find(self.beacons.nearest(position, layers, viewer)?)?,
        };
        let space = self.snapshot.grid.space();
        Some(Sighting {
            position: space.wrap(found.position),
            offset: space.offset(position, found.position),
            ..found
        })
    }

    /// Whether it has a `Transform`, or is only hidden from queries by `Disabled` or another such component.
    fn exists(&self, entity: Entity) -> bool {
        self.enabled.get(entity).unwrap_or_else(|_| self.entities.contains_spawned(entity))
    }

    /// An entity, seen from the origin.
    fn find(&self, entity: Entity) -> Option<Sighting> {
        match self.agents.get(entity) {
            Ok((agent, motion)) => motion.is_active.then(|| Sighting {
                velocity: motion.seen_velocity(),
                radius: agent.radius,
                ..Sighting::still(entity.into(), motion.position, motion.heading)
            }),
            Err(_) => self
                .frames
                .of(entity)
                .filter(|frame| validate::point("translation", frame.origin).is_ok())
                .map(|frame| {
                    Sighting::still(entity.into(), frame.origin, frame.x_axis.normalize_or(Vec2::X))
                }),
        }
    }
}

pub(crate) fn plugin(app: &mut App) {
    let index = beacon::index
        .run_if(beacon::any_now_or_before)
        .in_set(DeclareSearchRadius)
        .in_set(SteeringSystems::Neighbours);
    app.register_type::<Beacon>().init_resource::<Beacons>().add_to_tick(index);
}
