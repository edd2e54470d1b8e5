use super::Agent;
use crate::runtime::validate::{self, InvalidField, Validate};
use bevy::prelude::*;
use serde::{Deserialize, Serialize};
use steerlib::{Body, vehicle};

/// Makes an agent move only the way it faces, like a car, a boat or a plane. Without it, an agent moves freely.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// # let mut world = World::new();
/// world.spawn((Seek::new(Vec2::ZERO), Vehicle::default().with_turn_degrees(90.0).with_min_speed(60.0)));
/// ```
#[derive(Component, Reflect, Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[reflect(Component, Default)]
#[require(Agent)]
#[non_exhaustive]
#[serde(default)]
pub struct Vehicle {
    /// The fastest that it turns, in degrees a second. Default: 180.
    pub turn_degrees: f32,
    /// The slowest that it moves. At 0 it can turn on the spot. Above 0, it circles where it would stop. Default: 0.
    pub min_speed: f32,
}

impl Default for Vehicle {
    fn default() -> Self {
        Self { turn_degrees: 180.0, min_speed: 0.0 }
    }
}

setters!(Vehicle { with_turn_degrees => turn_degrees: f32, with_min_speed => min_speed: f32 });

impl Vehicle {
    /// The velocity and heading that come nearest to the velocity `free`.
    pub(crate) fn drive(&self, body: &Body, free: Vec2) -> (Vec2, Vec2) {
        vehicle::drive(body, free, self.turn_degrees.to_radians(), self.min_speed)
    }

    pub(crate) fn turn_radius(&self, agent: &Agent) -> f32 {
        let speed = if self.min_speed > 0.0 { agent.max_speed } else { 0.0 };
        (speed / self.turn_degrees.to_radians()).max(speed * speed / agent.max_acceleration)
    }
}

impl Validate for Vehicle {
    fn validate(&self) -> Result<(), InvalidField> {
        validate::positive("turn_degrees", self.turn_degrees)?;
        validate::non_negative("min_speed", self.min_speed)
    }
}
