//! A pile and a formed flock, against an even spread.

use super::baselines::{Boid, REACH};
use super::targets::{Targets, Threshold, thousands};
use super::{flock, timing};
use crate::harness::{self, DT};
use crate::manual::Section;
use bevy::prelude::*;
use bevy_steerlib::prelude::*;

const AGENTS: u32 = 10_000;
const FORMING_SECONDS: f32 = 60.0;

/// The boids squeezed into a square whose diagonal is their reach, so that each is a neighbour of all.
fn piled(boids: &[Boid], side: f32) -> Vec<Boid> {
    let scale = REACH / Vec2::splat(side).length();
    boids.iter().map(|boid| Boid { position: boid.position * scale, ..*boid }).collect()
}

/// The boids once they have flocked. Meanwhile they wander, to keep moving, and their square wraps, to keep them in.
fn formed(boids: &[Boid], side: f32) -> Vec<Boid> {
    let mut app = harness::app(Bounds::Wrap { min: Vec2::ZERO, max: Vec2::splat(side) }, 1);
    app.world_mut().spawn_batch(boids.iter().map(|boid| (flock::bundle(boid), Wander::default())));
    harness::run(&mut app, (FORMING_SECONDS / DT).round() as u32);
    let boid = |motion: &Motion| Boid { position: motion.position(), velocity: motion.velocity };
    app.world_mut().query::<&Motion>().iter(app.world()).map(boid).collect()
}

pub fn measure(rounds: u32, targets: &mut Targets) -> Section {
    let (even, side) = flock::scatter(AGENTS);
    let (pile, flock) = (piled(&even, side), formed(&even, side));
    let shapes = [
        ("Spread evenly".to_owned(), even),
        ("One pile".to_owned(), pile),
        (format!("A flock formed over {FORMING_SECONDS} s"), flock),
    ];
    let times =
        timing::per_agent(shapes.each_ref().map(|(_, boids)| flock::contender(boids, 1)), AGENTS, rounds);
    for ((name, _), time) in shapes.iter().zip(times).skip(1) {
        targets.add(format!("{name}, against an even spread"), Threshold::CostRatio(3.0), time / times[0]);
    }
    let row = |((name, boids), time): ((String, Vec<Boid>), f64)| {
        let neighbours = flock::neighbours(&boids);
        vec![name, format!("{neighbours:.1}"), format!("{:.2}", time / times[0])]
    };
    let mut section = Section::default();
    section.paragraph(format!("The whole tick of {} flocking agents on one thread:", thousands(AGENTS)));
    section.table(
        &["Shape", "Neighbours", "Times the even spread"],
        &shapes.into_iter().zip(times).map(row).collect::<Vec<_>>(),
    );
    section
}
