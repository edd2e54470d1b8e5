use crate::{
    Agent, Motion, Subject,
    neighbours::Snapshot,
    transforms,
    validate::{self, InvalidField, Validate},
};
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

/// Triggered on an agent when the target of one of its behaviours is gone. That behaviour has been removed.
#[derive(EntityEvent, Clone, Copy, Debug)]
#[non_exhaustive]
pub struct TargetLost {
    /// The agent.
    pub entity: Entity,
    /// The entity that it was steering by.
    pub target: Entity,
}

/// Triggered on an agent, once, when it reaches the target of one of its behaviours.
#[derive(EntityEvent, Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Arrived {
    /// The agent.
    pub entity: Entity,
    /// What it has reached.
    pub target: Target,
}

/// Remembers which target an agent has been told that it reached.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Arrival(Option<Target>);

impl Arrival {
    /// Triggers [`Arrived`] if the agent `is_there`, unless it has been to this target already.
    pub fn report(&mut self, agent: &Subject, target: Target, is_there: bool) {
        if self.0 != Some(target) {
            self.0 = is_there.then_some(target);
            if is_there {
                agent.trigger(Arrived { entity: agent.entity, target });
            }
        }
    }
}

/// A [`Target`], as an agent sees it in this tick.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Sighting {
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
    fn still(position: Vec2, heading: Vec2) -> Self {
        Self { offset: position, velocity: Vec2::ZERO, heading, radius: 0.0 }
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
        let found = self.find(target)?;
        Some(Sighting { offset: self.snapshot.grid.space().offset(agent.position, found.offset), ..found })
    }

    /// Where `target` is in world space.
    pub fn position(&self, target: Target) -> Option<Vec2> {
        self.find(target).map(|found| found.offset)
    }

    /// The target, seen from the origin.
    #[inline]
    fn find(&self, target: Target) -> Option<Sighting> {
        match target {
            Target::None => None,
            Target::Point(point) => Some(Sighting::still(point, Vec2::X)),
            Target::Entity(entity) => match self.agents.get(entity) {
                Ok((agent, motion)) => motion.sound.then_some(Sighting {
                    offset: motion.position,
                    velocity: motion.velocity,
                    heading: motion.heading,
                    radius: agent.radius,
                }),
                Err(_) => transforms::world_frame(entity, &self.transforms, &self.parents)
                    .filter(|frame| validate::point("translation", frame.origin).is_ok())
                    .map(|frame| Sighting::still(frame.origin, frame.x_axis.normalize_or(Vec2::X))),
            },
        }
    }
}
