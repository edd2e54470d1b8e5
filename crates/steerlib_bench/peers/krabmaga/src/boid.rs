//! A krabmaga agent that follows the plugin's three rules, at their defaults.

use crate::Model;
use glam::Vec2;
use krabmaga::engine::{agent::Agent, fields::field_2d::Location2D, location::Real2D, state::State};
use std::{
    fmt,
    hash::{Hash, Hasher},
};

const MAX_SPEED: f32 = 100.0;
const MAX_ACCELERATION: f32 = 400.0;
const SEPARATION_WEIGHT: f32 = 1.5;

/// The cosine of half of a view of 270 degrees, times its own magnitude.
const VIEW: f32 = -0.5;

#[derive(Clone, Copy)]
pub struct Boid {
    pub id: u32,
    pub position: Vec2,
    pub velocity: Vec2,
}

impl Boid {
    /// The offset and velocity of each neighbour.
    ///
    /// The relaxed search returns whole cells. Filtering those here is quicker than the exact search.
    pub fn neighbours(self, model: &Model) -> impl Iterator<Item = (Vec2, Vec2)> {
        let near = model.field.get_neighbors_within_relax_distance(self.get_location(), model.reach);
        let within = f32::MIN_POSITIVE..model.reach * model.reach;
        near.into_iter()
            .map(move |other| (other.position - self.position, other.velocity))
            .filter(move |(offset, _)| within.contains(&offset.length_squared()))
    }

    fn acceleration(self, model: &Model) -> Vec2 {
        let (heading, fade) = (self.velocity.normalize_or(Vec2::X), model.separation.powi(-2));
        let (mut push, mut velocities, mut offsets, mut seen) = (Vec2::ZERO, Vec2::ZERO, Vec2::ZERO, 0.0);
        for (offset, velocity) in self.neighbours(model) {
            let (squared, ahead) = (offset.length_squared(), heading.dot(offset));
            push -= offset * (1.0 / squared - fade).max(0.0);
            if ahead * ahead.abs() >= VIEW * squared {
                velocities += velocity;
                offsets += offset;
                seen += 1.0;
            }
        }
        let mut force = SEPARATION_WEIGHT * (push * 0.5 * model.separation).clamp_length_max(1.0);
        if seen > 0.0 {
            force += ((velocities / seen - self.velocity) / (0.5 * MAX_SPEED)).clamp_length_max(1.0);
            force += offsets / (seen * 2.0 * model.reach);
        }
        force.clamp_length_max(1.0) * MAX_ACCELERATION
    }
}

impl Agent for Boid {
    fn step(&mut self, state: &mut dyn State) {
        let Some(model) = state.as_any().downcast_ref::<Model>() else { return };
        self.velocity = (self.velocity + self.acceleration(model) * model.dt).clamp_length_max(MAX_SPEED);
        self.position += self.velocity * model.dt;
        model.field.set_object_location(*self, self.get_location());
    }
}

impl Location2D<Real2D> for Boid {
    fn get_location(self) -> Real2D {
        Real2D { x: self.position.x, y: self.position.y }
    }

    fn set_location(&mut self, Real2D { x, y }: Real2D) {
        self.position = Vec2::new(x, y);
    }
}

impl PartialEq for Boid {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id
    }
}

impl Eq for Boid {}

impl Hash for Boid {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.id.hash(hasher);
    }
}

impl fmt::Display for Boid {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "boid {}", self.id)
    }
}
