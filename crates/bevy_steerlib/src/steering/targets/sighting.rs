use super::Target;
use crate::steering::Subject;
use bevy::prelude::*;

/// A [`Target`], as an agent sees it in this tick.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
#[doc(alias = "TargetInfo")]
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
    pub(crate) fn still(target: Target, position: Vec2, heading: Vec2) -> Self {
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
