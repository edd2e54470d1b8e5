//! The benchmark's flock, as a krabmaga model.

mod boid;

use boid::Boid;
use glam::Vec2;
use krabmaga::engine::{
    fields::{
        field::Field,
        field_2d::{Field2D, Location2D},
    },
    schedule::Schedule,
    state::State,
};
use protocol::{Result, Round};
use std::any::Any;

struct Model {
    field: Field2D<Boid>,
    /// The boids as they start.
    boids: Vec<Boid>,
    reach: f32,
    separation: f32,
    dt: f32,
}

impl State for Model {
    fn init(&mut self, schedule: &mut Schedule) {
        for &boid in &self.boids {
            self.field.set_object_location(boid, boid.get_location());
            schedule.schedule_repeating(Box::new(boid), 0.0, 0);
        }
    }

    fn update(&mut self, _step: u64) {
        self.field.lazy_update();
    }

    /// Each round makes a new model instead.
    fn reset(&mut self) {}

    fn as_any(&self) -> &dyn Any {
        self
    }

    fn as_any_mut(&mut self) -> &mut dyn Any {
        self
    }

    fn as_state(&self) -> &dyn State {
        self
    }

    fn as_state_mut(&mut self) -> &mut dyn State {
        self
    }
}

fn main() -> Result<()> {
    let ([side, reach, separation, dt, steps], agents) = protocol::read_work()?;
    // The field has edges and our world has none, so it gets a margin that nobody crosses in a round.
    let size = side + 2.0 * reach;
    let boid = |(&[x, y, vx, vy], id): (&[f32; 4], u32)| Boid {
        id,
        position: Vec2::new(x, y) + reach,
        velocity: Vec2::new(vx, vy),
    };
    protocol::serve(|| {
        let (field, boids) =
            (Field2D::new(size, size, reach, true), agents.iter().zip(0..).map(boid).collect());
        let (mut model, mut schedule) = (Model { field, boids, reach, separation, dt }, Schedule::new());
        model.init(&mut schedule);
        schedule.step(&mut model);
        let seconds = protocol::time(steps as u32, || {
            schedule.step(&mut model);
            Ok(())
        })?;
        let agents = schedule.get_all_events();
        let boids: Vec<&Boid> = agents.iter().filter_map(|agent| agent.downcast_ref()).collect();
        Ok(Round {
            seconds,
            neighbours: protocol::mean(boids.iter().map(|boid| boid.neighbours(&model).count() as f32)),
            speed: protocol::mean(boids.iter().map(|boid| boid.velocity.length())),
        })
    })
}
