//! The flock that most measurements share: the three rules, and about 20 neighbours each.

use super::baselines::{Boid, REACH, SEPARATION};
use super::{peers::CrowdStats, timing::Contender};
use crate::harness;
use bevy::{
    ecs::{bundle::NoBundleEffect, system::RunSystemOnce},
    prelude::*,
};
use bevy_steerlib::{prelude::*, steerlib::math};
use rand::RngExt;
use std::{
    f32::consts::{PI, TAU},
    hint::black_box,
};

const NEIGHBOURS: f32 = 20.0;

/// Ticks in a round. Every round starts afresh, before the flock has had time to bunch up.
pub const TICKS: u32 = 5;

/// Neighbours are counted for about this many agents, because a pile has too many pairs.
const SAMPLE: usize = 2000;

/// Boids spread over a square, and its side.
pub fn scatter(count: u32) -> (Vec<Boid>, f32) {
    let side = (count as f32 * PI / NEIGHBOURS).sqrt() * REACH;
    let mut rng = AgentRng::new(1, 0);
    let mut boid = || Boid {
        position: Vec2::new(rng.random(), rng.random()) * side,
        velocity: math::direction(TAU * rng.random::<f32>()) * 80.0,
    };
    ((0..count).map(|_| boid()).collect(), side)
}

pub fn bundle(boid: &Boid) -> impl Bundle<Effect: NoBundleEffect> + use<> {
    let rules = Flock {
        separation: Separation::default().with_radius(SEPARATION),
        alignment: Alignment::default().with_radius(REACH),
        cohesion: Cohesion::default().with_radius(REACH),
    };
    (rules, start(boid))
}

pub fn start(boid: &Boid) -> (Transform, Motion) {
    (Transform::from_translation(boid.position.extend(0.0)), Motion::from_velocity(boid.velocity))
}

/// The flock after its first tick, which places the agents and sizes the buffers.
pub fn app(boids: &[Boid], threads: usize) -> App {
    let mut app = harness::app(Bounds::Open, threads);
    app.world_mut().spawn_batch(boids.iter().map(bundle));
    harness::tick(&mut app);
    app
}

/// The plugin's whole tick.
pub fn contender(boids: &[Boid], threads: usize) -> Contender<'_> {
    Box::new(move || {
        let mut app = app(boids, threads);
        harness::time(TICKS, || harness::tick(&mut app))
    })
}

/// Times a baseline after one step of warming up, as the plugin gets.
pub fn baseline<'a>(
    boids: &'a [Boid],
    ticks: u32,
    mut step: impl FnMut(&mut Vec<Boid>) + 'a,
) -> Contender<'a> {
    Box::new(move || {
        let mut boids = boids.to_vec();
        step(&mut boids);
        harness::time(ticks, || step(black_box(&mut boids)))
    })
}

/// The mean number of neighbours that the boids start with.
pub fn neighbours(boids: &[Boid]) -> f64 {
    stats(&mut app(boids, 1), REACH, usize::MAX).neighbours
}

/// The agents' mean speed, and how many others they have within `reach`, counting at `most` that many for each.
pub fn stats(app: &mut App, reach: f32, most: usize) -> CrowdStats {
    let measure = move |neighbours: Neighbours, agents: Query<(Entity, &Motion)>| {
        let near = |(entity, motion): (Entity, &Motion)| {
            neighbours.within(motion.position(), reach).except(entity).iter().take(most).count()
        };
        let counts: Vec<_> = agents.iter().step_by((agents.count() / SAMPLE) | 1).map(near).collect();
        let speeds = agents.iter().map(|(_, motion)| f64::from(motion.velocity.length()));
        CrowdStats {
            neighbours: counts.iter().sum::<usize>() as f64 / counts.len() as f64,
            speed: speeds.sum::<f64>() / agents.count() as f64,
        }
    };
    app.world_mut().run_system_once(measure).unwrap_or(CrowdStats { neighbours: f64::NAN, speed: f64::NAN })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::speed::baselines::{self, CellSorted};

    #[test]
    fn the_baselines_do_the_same_work_as_the_plugin() {
        let (boids, side) = scatter(300);
        let mut app = app(&boids, 1);
        let ours: Vec<_> = app.world_mut().query::<&Motion>().iter(app.world()).copied().collect();
        let (mut sorted, mut paired) = (boids.clone(), boids);
        CellSorted::default().step(&mut sorted, side);
        baselines::all_pairs(&mut paired, &mut Vec::new());
        for boid in sorted.iter().chain(&paired) {
            let same = |motion: &Motion| {
                motion.position().distance(boid.position) + motion.velocity.distance(boid.velocity) < 0.01
            };
            assert!(ours.iter().any(same), "no agent at {}", boid.position);
        }
    }
}
