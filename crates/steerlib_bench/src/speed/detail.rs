//! Large worlds with a level of detail, against the same without.

use super::baselines::{Boid, REACH};
use super::{avoiding, flock, peers::CrowdStats, targets::thousands, timing};
use crate::{harness, manual::Section};
use bevy::{ecs::bundle::NoBundleEffect, prelude::*};
use bevy_steerlib::prelude::*;

const AGENTS: u32 = 100_000;

/// The side of a world, in multiples of the distance that is kept at full detail.
const SIDE_OVER_NEAR: f32 = 15.0;

/// A round is the longest interval, so that every agent is due in it.
const TICKS: u32 = 8;

/// Rounds are long, and each starts where the last stopped.
const MAX_ROUNDS: u32 = 5;

fn populate<B: Bundle<Effect: NoBundleEffect>>(boids: &[Boid], bundle: impl Fn(&Boid) -> B) -> App {
    let mut app = harness::app(Bounds::Open, 1);
    app.world_mut().spawn_batch(boids.iter().map(bundle));
    app
}

/// Two copies of a world, of which the second keeps full detail only within `near` of the middle of its `side`.
fn pair(world: impl Fn() -> App, side: f32, near: f32) -> [App; 2] {
    let mut apps = [world(), world()];
    let middle = Transform::from_xyz(0.5 * side, 0.5 * side, 0.0);
    apps[1].insert_resource(LevelOfDetail::new(near)).world_mut().spawn((Focus, middle));
    // Sleep starts only with an agent's second update.
    apps.iter_mut().for_each(|app| harness::run(app, 2 * TICKS));
    apps
}

pub fn measure(rounds: u32) -> Section {
    let row = |work: &str, count: u32, mut apps: [App; 2], stats: fn(&mut App) -> CrowdStats| {
        let contenders = apps.each_mut().map(|app| timing::continuing(app, TICKS));
        let [full, reduced] = timing::per_agent(contenders, count, rounds.min(MAX_ROUNDS));
        let neighbours = apps.each_mut().map(|app| format!("{:.1}", stats(app).neighbours));
        vec![
            format!("{} {work}", thousands(count)),
            neighbours.join(", "),
            format!("{full:.0}"),
            format!("{reduced:.0}"),
            format!("{:.2}", full / reduced),
        ]
    };
    let (boids, side) = flock::scatter(AGENTS);
    let in_reach = |app: &mut App| flock::stats(app, REACH, usize::MAX);
    let place = |boid: &Boid| Transform::from_translation(boid.position.extend(0.0));
    let flocking = || populate(&boids, |boid| (flock::bundle(boid), Wander::default()));
    let arrived = || populate(&boids, |boid| (Arrive::new(boid.position), place(boid)));
    let idle = || populate(&boids, |boid| (Agent::default(), place(boid)));
    let rows = [
        row("that flock and wander", AGENTS, pair(flocking, side, side / SIDE_OVER_NEAR), in_reach),
        row(
            "with `AvoidAgents`",
            avoiding::AGENTS,
            pair(avoiding::app, avoiding::SIDE, avoiding::SIDE / SIDE_OVER_NEAR),
            avoiding::stats,
        ),
        row("that have arrived", AGENTS, pair(arrived, side, side), in_reach),
        row("with no behaviour", AGENTS, pair(idle, side, side), in_reach),
    ];

    let mut section = Section::default();
    section.paragraph(format!(
        "The whole tick on one thread, in nanoseconds an agent. The focus is in the middle of a square world that is \
         {SIDE_OVER_NEAR} times as wide as `near`. Agents at rest are all within `near`, so they show sleep alone."
    ));
    section.table(&["Agents", "Neighbours without, with", "Without", "With `LevelOfDetail`", "Gain"], &rows);
    section
}
