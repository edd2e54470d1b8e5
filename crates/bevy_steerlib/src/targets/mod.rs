//! What behaviours steer by.

mod beacon;
mod events;

pub use beacon::Beacon;
pub(crate) use events::Arrival;
pub use events::{Arrived, TargetLost};

use crate::{
    Agent, Layers, Motion, SteeringSystems, Subject,
    neighbours::{Announce, Snapshot},
    schedule::AddToTick,
    transforms,
    validate::{self, InvalidField, Validate},
};
use beacon::Beacons;
use bevy::{ecs::system::SystemParam, prelude::*};

/// What a behaviour steers by. A `Vec2` or an `Entity` converts into one.
#[derive(Reflect, Clone, Copy, Debug, Default, PartialEq)]
#[reflect(Default)]
#[non_exhaustive]
pub enum Target {
    /// Nothing yet: the behaviour abstains.
    #[default]
    None,
    /// A point in world space.
    Point(Vec2),
    /// An agent, or any entity with a `Transform`. If it is despawned, the behaviour is removed and
    /// [`TargetLost`] is triggered.
    Entity(Entity),
    /// Whichever [`Beacon`] on any of these layers is nearest in each tick. With none, the behaviour abstains.
    Nearest(Layers),
}

impl From<Vec2> for Target {
    fn from(point: Vec2) -> Self {
        Self::Point(point)
    }
}

impl From<Entity> for Target {
    fn from(entity: Entity) -> Self {
        Self::Entity(entity)
    }
}

impl Validate for Target {
    fn validate(&self) -> Result<(), InvalidField> {
        if let Self::Point(point) = *self { validate::point("target", point) } else { Ok(()) }
    }
}

/// A [`Target`], as an agent sees it in this tick.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Sighting {
    /// What it is. For [`Target::Nearest`], this is the entity that was picked.
    pub target: Target,
    /// Where it is.
    pub position: Vec2,
    /// The shortest way to it from the agent.
    pub offset: Vec2,
    /// Its velocity. It is zero unless the target is an agent.
    pub velocity: Vec2,
    /// The unit vector that it faces.
    pub heading: Vec2,
    /// Its radius. It is zero unless the target is an agent.
    pub radius: f32,
}

impl Sighting {
    fn still(target: Target, position: Vec2, heading: Vec2) -> Self {
        Self { target, position, offset: position, velocity: Vec2::ZERO, heading, radius: 0.0 }
    }

    /// Whether `agent` touches it, or passes through it in this tick.
    pub fn is_touched_by(&self, agent: &Subject) -> bool {
        let step = (agent.velocity - self.velocity) * agent.dt;
        steerlib::math::nearest_on_segment(self.offset, Vec2::ZERO, step).distance(self.offset)
            <= agent.radius + self.radius
    }

    /// Whether it is no farther away than `range`, if there is one.
    pub fn is_within(&self, range: Option<f32>) -> bool {
        range.is_none_or(|range| self.offset.length_squared() <= range * range)
    }
}

/// The system parameter with which a behaviour finds its [`Target`].
#[derive(SystemParam)]
pub struct Targets<'w, 's> {
    agents: Query<'w, 's, (&'static Agent, &'static Motion)>,
    transforms: Query<'w, 's, &'static Transform>,
    parents: Query<'w, 's, &'static ChildOf>,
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
            && !self.transforms.contains(target)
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

    /// An entity, seen from the origin.
    fn find(&self, entity: Entity) -> Option<Sighting> {
        match self.agents.get(entity) {
            Ok((agent, motion)) => motion.sound.then(|| Sighting {
                velocity: motion.seen_velocity(),
                radius: agent.radius,
                ..Sighting::still(entity.into(), motion.position, motion.heading)
            }),
            Err(_) => transforms::world_frame(entity, &self.transforms, &self.parents)
                .filter(|frame| validate::point("translation", frame.origin).is_ok())
                .map(|frame| {
                    Sighting::still(entity.into(), frame.origin, frame.x_axis.normalize_or(Vec2::X))
                }),
        }
    }
}

pub(crate) fn plugin(app: &mut App) {
    let index =
        beacon::index.run_if(beacon::any_now_or_before).in_set(Announce).in_set(SteeringSystems::Neighbours);
    app.register_type::<Beacon>().init_resource::<Beacons>().add_to_tick(index);
}
