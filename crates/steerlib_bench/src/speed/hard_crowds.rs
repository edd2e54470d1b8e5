//! Crowds that a game has and a laboratory does not, each against its easy form.

use super::flock;
use super::routing::{CELL, rooms_with_trips};
use super::targets::{Targets, Threshold, thousands};
use super::timing::{self, Contender};
use crate::{harness, manual::Section};
use bevy::prelude::*;
use bevy_steerlib::{prelude::*, steerlib::math};

const FLOCK: u32 = 10_000;
const AVOIDERS: u32 = 5000;
const NAVIGATORS: u32 = 2000;

/// Their rounds are long.
const MAX_ROUNDS: u32 = 5;

fn at(position: Vec2) -> Transform {
    Transform::from_translation(position.extend(0.0))
}

/// Times `ticks` of a new world in each round, after `warm_up` others.
fn world<'a>(warm_up: u32, ticks: u32, fill: impl Fn(&mut World) + 'a) -> Contender<'a> {
    Box::new(move || {
        let mut app = harness::app(Bounds::Open, 1);
        fill(app.world_mut());
        harness::run(&mut app, warm_up);
        harness::time(ticks, || harness::tick(&mut app))
    })
}

/// Default boids, of which every other is `second`.
fn species(second: Agent) -> Contender<'static> {
    let (boids, _) = flock::scatter(FLOCK);
    world(1, flock::TICKS, move |world| {
        let bodies = [Agent::default(), second].into_iter().cycle();
        world.spawn_batch(
            boids.iter().zip(bodies).map(|(boid, body)| (body, Flock::default(), flock::start(boid))),
        );
    })
}

/// The first second of agents that start `spacing` radii apart in a disc, and leave it in all directions.
fn avoiders(spacing: f32, giant: Option<Agent>) -> Contender<'static> {
    world(1, 60, move |world| {
        world.spawn_batch((0..u64::from(AVOIDERS)).map(|id| {
            let start = math::fan(id) * (0.5 * spacing * Agent::default().radius * (id as f32).sqrt());
            (Seek::new(math::fan(id * id) * 5000.0), AvoidAgents::default(), at(start))
        }));
        world.spawn_batch(giant.map(|giant| (giant, AvoidAgents::default(), at(Vec2::splat(8000.0)))));
    })
}

/// The same trips by route through the rooms, or straight with no walls.
fn travellers(has_walls: bool) -> Contender<'static> {
    let (tiles, trips) = rooms_with_trips(NAVIGATORS);
    world(180, 60, move |world| {
        world.spawn_batch(has_walls.then(|| GridMap::new(tiles.clone(), CELL)));
        for &[from, to] in &trips {
            let mut agent = world.spawn((AvoidAgents::default(), at(from)));
            if has_walls {
                agent.insert(NavigateTo::new(to))
            } else {
                agent.insert(Seek::new(to))
            };
        }
    })
}

pub fn measure(rounds: u32, targets: &mut Targets) -> Section {
    let small = Agent::new(5.0, 120.0, 500.0).with_layers(Layers::layer(1));
    let giant = Agent::default().with_radius(160.0);
    let cases = [
        (
            FLOCK,
            "boids of two sizes and layers, against one",
            1.3,
            [species(small), species(Agent::default())],
        ),
        (
            AVOIDERS,
            "avoiders spawned on one point, against spread out",
            3.0,
            [avoiders(0.0, None), avoiders(4.0, None)],
        ),
        (
            AVOIDERS,
            "avoiders and a giant far away, against none",
            1.1,
            [avoiders(4.0, Some(giant)), avoiders(4.0, None)],
        ),
        (
            NAVIGATORS,
            "avoiders on routes among walls, against `Seek` in the open",
            2.0,
            [true, false].map(travellers),
        ),
    ];
    let rows = cases.map(|(count, name, most, contenders)| {
        let [hard, easy] = timing::per_agent(contenders, count, rounds.min(MAX_ROUNDS));
        let work = format!("{} {name}", thousands(count));
        targets.add(&work, Threshold::CostRatio(most), hard / easy);
        vec![work, format!("{hard:.0}"), format!("{easy:.0}")]
    });
    let mut section = Section::default();
    section.paragraph("The whole tick on one thread, in nanoseconds an agent:");
    section.table(&["Crowd", "Hard", "Easy"], &rows);
    section
}
