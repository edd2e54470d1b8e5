//! An evenly spread flock with about 20 neighbours each.

use crate::{
    baselines::{self, Boid, CellSorted, REACH, SEPARATION},
    harness::{self, Contender},
};
use bevy::{ecs::system::RunSystemOnce, prelude::*};
use bevy_steerlib::{prelude::*, steerlib::math};
use rand::RngExt;
use std::{
    f32::consts::{PI, TAU},
    hint::black_box,
};

const NEIGHBOURS: f32 = 20.0;

/// Ticks in a round. Every round starts afresh, before the flock has had time to bunch up.
const TICKS: u32 = 5;

/// All pairs takes too long past this.
const MOST_FOR_ALL_PAIRS: u32 = 10_000;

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

fn flock(boids: &[Boid], threads: usize) -> App {
    let rules = Flock {
        separation: Separation::default().with_radius(SEPARATION),
        alignment: Alignment::default().with_radius(REACH),
        cohesion: Cohesion::default().with_radius(REACH),
    };
    let mut app = harness::app(Bounds::Open, threads);
    let bundle = |boid: &Boid| {
        (rules, Transform::from_translation(boid.position.extend(0.0)), Motion::from_velocity(boid.velocity))
    };
    app.world_mut().spawn_batch(boids.iter().map(bundle));
    // The first tick places the agents and sizes the buffers.
    harness::tick(&mut app);
    app
}

pub fn plugin(boids: &[Boid], threads: usize) -> Contender<'_> {
    Box::new(move || {
        let mut app = flock(boids, threads);
        harness::time(TICKS, || harness::tick(&mut app))
    })
}

/// Times a baseline after one step of warming up, as the plugin gets.
fn baseline<'a>(boids: &'a [Boid], ticks: u32, mut step: impl FnMut(&mut Vec<Boid>) + 'a) -> Contender<'a> {
    Box::new(move || {
        let mut boids = boids.to_vec();
        step(&mut boids);
        harness::time(ticks, || step(black_box(&mut boids)))
    })
}

fn mean_neighbours(app: &mut App) -> f64 {
    let count = |neighbours: Neighbours, agents: Query<(Entity, &Motion)>| {
        let near = |(entity, motion): (Entity, &Motion)| {
            neighbours.within(motion.position(), REACH).except(entity).iter().count()
        };
        agents.iter().map(near).sum::<usize>() as f64 / agents.count() as f64
    };
    app.world_mut().run_system_once(count).unwrap_or(f64::NAN)
}

/// Prints a Markdown table of nanoseconds an agent.
pub fn report(counts: &[u32], rounds: u32) {
    println!("Flocking, in nanoseconds an agent:\n");
    println!(
        "| Agents | Neighbours | Whole tick | On all threads | Scalar kernel | All pairs | Scalar kernel / whole tick |"
    );
    println!("|--:|--:|--:|--:|--:|--:|--:|");
    for &count in counts {
        let (boids, side) = scatter(count);
        let (mut cells, mut next) = (CellSorted::default(), Vec::new());
        let mut contenders = vec![
            plugin(&boids, 1),
            plugin(&boids, usize::MAX),
            baseline(&boids, TICKS, |boids| cells.step(boids, side)),
        ];
        if count <= MOST_FOR_ALL_PAIRS {
            contenders.push(baseline(&boids, 1, |boids| baselines::all_pairs(boids, &mut next)));
        }
        let times = harness::race(&mut contenders, count, rounds);
        let all_pairs = times.get(3).map_or(String::new(), |time| format!("{time:.0}"));
        let (neighbours, ratio) = (mean_neighbours(&mut flock(&boids, 1)), times[2] / times[0]);
        println!(
            "| {count} | {neighbours:.1} | {:.0} | {:.0} | {:.0} | {all_pairs} | {ratio:.2} |",
            times[0], times[1], times[2]
        );
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_baselines_do_the_same_work_as_the_plugin() {
        let (boids, side) = scatter(300);
        let mut app = flock(&boids, 1);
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
