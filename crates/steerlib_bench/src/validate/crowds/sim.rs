//! A world in metres for one run of an experiment.

pub use crate::harness::BODY;

use crate::harness;
use bevy::prelude::*;
use bevy_steerlib::prelude::*;
use rand::RngExt;
use std::time::Duration;

/// How many spots someone tries before settling for one that overlaps.
const TRIES: usize = 1000;

/// A person's observed state.
#[derive(Clone, Copy, Debug)]
pub struct Person {
    pub position: Vec2,
    /// How far they moved in the last tick, over its length. A wall may have made it less than they meant.
    pub velocity: Vec2,
    pub radius: f32,
}

pub struct CrowdSim {
    pub app: App,
    pub rng: AgentRng,
    /// In the order of spawning, and `None` for those who have been despawned.
    people: Vec<(Entity, Option<Person>)>,
    bounds: Bounds,
    rate: u32,
    ticks: u32,
    /// The time that the plugin has taken, and the sum over the ticks of the people in them.
    work: (Duration, usize),
}

impl CrowdSim {
    /// An empty world that ticks `rate` times a second.
    pub fn new(seed: u64, rate: u32, bounds: Bounds) -> Self {
        let mut app = harness::app_in_metres(bounds, rate);
        app.world_mut().resource_mut::<SteeringSettings>().seed = seed;
        let rng = AgentRng::new(seed, u64::MAX);
        Self { app, rng, people: Vec::new(), bounds, rate, ticks: 0, work: default() }
    }

    /// Builds a wall of no thickness from each corner to the next.
    pub fn wall(&mut self, corners: &[Vec2]) {
        self.app.world_mut().spawn_batch(corners.windows(2).map(|ends| Obstacle::wall(ends[0], ends[1])));
    }

    pub fn spawn(&mut self, position: Vec2, body: Agent, rest: impl Bundle) -> Entity {
        let start = Transform::from_translation(position.extend(0.0));
        let entity = self.app.world_mut().spawn((body, start, rest)).id();
        self.people.push((entity, Some(Person { position, velocity: Vec2::ZERO, radius: body.radius })));
        entity
    }

    /// A random spot where a body of `radius` is inside `area` and touches nobody.
    pub fn free_spot(&mut self, area: Rect, radius: f32) -> Vec2 {
        let (centres, mut spot) = (area.inflate(-radius), Vec2::ZERO);
        for _ in 0..TRIES {
            spot = centres.min + centres.size() * Vec2::new(self.rng.random(), self.rng.random());
            if self.people().all(|other| other.position.distance(spot) >= other.radius + radius) {
                break;
            }
        }
        spot
    }

    /// Spawns someone with the usual [`BODY`] at a free spot in `area`.
    pub fn place(&mut self, area: Rect, rest: impl Bundle) -> Entity {
        let spot = self.free_spot(area, BODY.radius);
        self.spawn(spot, BODY, rest)
    }

    pub fn tick(&mut self) {
        self.work.1 += self.people().count();
        self.work.0 += harness::time(1, || harness::tick(&mut self.app));
        self.ticks += 1;
        let space = self.bounds.space();
        for (entity, person) in &mut self.people {
            *person = person.zip(self.app.world().get::<Motion>(*entity)).map(|(person, motion)| Person {
                position: motion.position(),
                velocity: space.offset(person.position, motion.position()) * self.rate as f32,
                ..person
            });
        }
    }

    /// Ticks until the clock reads `seconds`.
    pub fn run_until(&mut self, seconds: f64) {
        while self.seconds() < seconds {
            self.tick();
        }
    }

    /// Ticks until `is_done`, and returns the time on the clock, or `None` if that reaches `limit` first.
    pub fn time_until(&mut self, limit: f64, mut is_done: impl FnMut(&Self) -> bool) -> Option<f64> {
        while self.seconds() < limit {
            self.tick();
            if is_done(self) {
                return Some(self.seconds());
            }
        }
        None
    }

    pub fn seconds(&self) -> f64 {
        f64::from(self.ticks) / f64::from(self.rate)
    }

    /// Everyone who is left, in the order of spawning.
    pub fn people(&self) -> impl Iterator<Item = Person> + Clone {
        self.everyone().flatten()
    }

    /// Everyone in the order of spawning, with `None` for those who have gone.
    pub fn everyone(&self) -> impl Iterator<Item = Option<Person>> + Clone {
        self.people.iter().map(|(_, person)| *person)
    }

    /// What the ticks so far have cost, in nanoseconds an agent.
    pub fn cost(&self) -> f64 {
        self.work.0.as_secs_f64() * 1e9 / self.work.1 as f64
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_walker_keeps_its_speed_across_the_wrap_edge() {
        let mut sim = CrowdSim::new(1, 20, Bounds::Wrap { min: Vec2::ZERO, max: Vec2::splat(5.0) });
        sim.spawn(Vec2::ONE, BODY, HoldCourse::new(Vec2::X));
        sim.run_until(3.0);
        let strays = |person: Person| person.velocity.distance(Vec2::X * BODY.max_speed) > 0.01;
        assert_eq!(sim.time_until(6.0, |sim| sim.people().any(strays)), None);
    }
}
