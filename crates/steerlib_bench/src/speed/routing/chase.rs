//! A horde that chases a player who never stops.

use super::{
    CELL,
    maps::{self, RADIUS, SIDE, WHOLE},
    place,
};
use crate::harness::{self, DT};
use crate::{manual::Section, speed::targets::thousands};
use bevy::prelude::*;
use bevy_steerlib::{
    prelude::*,
    steerlib::{route::Trip, walls::Walls},
};
use std::time::Duration;

const AGENTS: u32 = 2000;
const TICKS: u32 = 1200;

/// In tiles a second. It outruns the chasers.
const PLAYER_SPEED: f32 = 5.0;

/// Runs are long, and deterministic.
const MAX_ROUNDS: u32 = 2;

/// Where the player is in each tick, as it walks from the middle of the map to one random place after another.
fn player_track(walls: &Walls) -> Vec<Vec2> {
    let mut rng = AgentRng::new(3, 0);
    let mut position =
        maps::spot(walls, URect::from_center_half_size(WHOLE.center(), UVec2::splat(8)), &mut rng);
    let mut track = vec![position];
    while track.len() <= TICKS as usize {
        let route = Trip::new(position, maps::spot(walls, WHOLE, &mut rng), RADIUS).search(walls);
        for point in route.expect("all the rooms are joined").points() {
            while position != point {
                position = position.move_towards(point, PLAYER_SPEED * DT);
                track.push(position);
            }
        }
    }
    track.truncate(TICKS as usize + 1);
    track
}

/// The length of each tick, and the agent-ticks that were spent in `Planning`.
fn run(tiles: &Tiles, walls: &Walls, track: &[Vec2]) -> (Vec<Duration>, usize) {
    let (mut app, mut rng) = (harness::app(Bounds::Open, 1), AgentRng::new(2, 0));
    let world = app.world_mut();
    world.spawn(GridMap::new(tiles.clone(), CELL));
    let player = world.spawn(place(track[0])).id();
    let spawn = |_| world.spawn((NavigateTo::default(), place(maps::spot(walls, WHOLE, &mut rng)))).id();
    let orders: Vec<_> = (0..AGENTS).map(spawn).map(|chaser| (chaser, NavigateTo::new(player))).collect();
    // The first tick indexes the map and places the agents.
    harness::tick(&mut app);
    app.world_mut().insert_batch(orders);

    let (mut agents, mut planning) = (app.world_mut().query::<&Steering>(), 0);
    let tick = |&position: &Vec2| {
        app.world_mut().entity_mut(player).insert(place(position));
        let time = harness::time(1, || harness::tick(&mut app));
        planning += agents.iter(app.world()).filter(|agent| agent.status() == AgentStatus::Planning).count();
        time
    };
    (track[1..].iter().map(tick).collect(), planning)
}

pub fn measure(rounds: u32, section: &mut Section) {
    let tiles = maps::rooms(SIDE);
    let walls = maps::walls(&tiles);
    let track = player_track(&walls);
    let (mut ticks, planning) = run(&tiles, &walls, &track);
    for _ in 1..rounds.min(MAX_ROUNDS) {
        ticks.iter_mut().zip(run(&tiles, &walls, &track).0).for_each(|(best, time)| *best = time.min(*best));
    }

    let mean = ticks.iter().sum::<Duration>() / TICKS;
    let (longest, at) = ticks.into_iter().zip(1_usize..).max().unwrap_or_default();
    let [mean, longest] = [mean, longest].map(|time| format!("{:.0}", time.as_secs_f64() * 1e6));
    let planning = format!("{:.2}%", 100.0 * planning as f64 / f64::from(AGENTS * TICKS));
    section.paragraph(format!(
        "A chase through the rooms for {} ticks, after a player who never stops, in microseconds a tick:",
        thousands(TICKS)
    ));
    section.table(
        &["Chasers", "Mean", "Longest", "At tick", "Agent-ticks in `Planning`"],
        &[vec![thousands(AGENTS), mean, longest, at.to_string(), planning]],
    );
}
