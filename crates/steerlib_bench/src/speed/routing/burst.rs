//! What a burst of route requests does to the length of a tick.

use super::{
    CELL,
    maps::{self, SIDE},
};
use crate::speed::targets::{Targets, Threshold, thousands};
use crate::{harness, manual::Section};
use bevy::prelude::*;
use bevy_steerlib::prelude::*;
use rand::RngExt;
use std::time::Duration;

pub const AGENTS: u32 = 1000;

/// The ticks that are timed once every request has been served.
const USUAL_TICKS: usize = 240;

/// Runs are long, and deterministic, so a few are enough to lose the noise.
const MAX_ROUNDS: u32 = 3;

/// The length of each tick of a run.
struct Ticks {
    serving: Vec<Duration>,
    walking: Vec<Duration>,
}

impl Ticks {
    fn keep_shorter(mut self, other: Self) -> Self {
        let ours = self.serving.iter_mut().chain(&mut self.walking);
        ours.zip(other.serving.iter().chain(&other.walking))
            .for_each(|(ours, other)| *ours = *other.min(ours));
        self
    }
}

/// Agents standing on a map of scattered blocks, and a goal of its own for each.
pub fn crowd(avoid: bool) -> (App, Vec<(Entity, NavigateTo)>) {
    let mut rng = AgentRng::new(1, 0);
    let tiles = maps::blocks(&mut rng);
    let mut untaken = tiles.clone();
    let mut spot = || loop {
        let tile = UVec2::new(rng.random_range(0..SIDE), rng.random_range(0..SIDE));
        if untaken.cost(tile) == Tiles::FREE {
            untaken.set(tile, Tiles::BLOCKED);
            return (tile.as_vec2() + 0.5) * CELL;
        }
    };

    let mut app = harness::app(Bounds::Open, 1);
    let world = app.world_mut();
    world.spawn(GridMap::new(tiles, CELL));
    let mut spawn = || {
        let start = Transform::from_translation(spot().extend(0.0));
        let mut agent = world.spawn((NavigateTo::default(), start));
        if avoid {
            agent.insert(AvoidAgents::default());
        }
        (agent.id(), NavigateTo::new(spot()))
    };
    let orders = (0..AGENTS).map(|_| spawn()).collect();
    // The first tick indexes the map and places the agents.
    harness::tick(&mut app);
    (app, orders)
}

fn run(avoid: bool) -> Ticks {
    let (mut app, orders) = crowd(avoid);
    let mut unserved: Vec<_> = orders.iter().map(|&(entity, _)| entity).collect();
    app.world_mut().insert_batch(orders);
    let mut serving = Vec::new();
    while !unserved.is_empty() {
        serving.push(harness::time(1, || harness::tick(&mut app)));
        unserved.retain(|&entity| app.world().get::<Journey>(entity).is_some_and(Journey::is_planning));
    }
    let walking = (0..USUAL_TICKS).map(|_| harness::time(1, || harness::tick(&mut app))).collect();
    Ticks { serving, walking }
}

fn median(ticks: &mut [Duration]) -> Duration {
    *ticks.select_nth_unstable(ticks.len() / 2).1
}

pub fn measure(rounds: u32, section: &mut Section, targets: &mut Targets) {
    let agents = thousands(AGENTS);
    let row = |(avoid, label): (bool, &str)| {
        let Ticks { mut serving, mut walking } =
            (1..rounds.min(MAX_ROUNDS)).map(|_| run(avoid)).fold(run(avoid), Ticks::keep_shorter);
        let (longest, at) = serving.iter().copied().zip(1_usize..).max().unwrap_or_default();
        let [usual, busy, longest] =
            [median(&mut walking), median(&mut serving), longest].map(|time| time.as_secs_f64() * 1e6);
        let with = if avoid { " with `AvoidAgents`" } else { "" };
        let work = format!("The longest tick in a burst of {agents} orders{with}, against the usual");
        targets.add(work, Threshold::CostRatio(3.0), longest / usual);
        vec![
            label.to_owned(),
            serving.len().to_string(),
            format!("{usual:.0}"),
            format!("{busy:.0}"),
            format!("{longest:.0}"),
            at.to_string(),
            format!("{:.2}", longest / usual),
        ]
    };
    section.paragraph(format!(
        "{agents} orders at once among the blocks, each to its own goal, in microseconds a tick:"
    ));
    section.table(
        &[
            "AvoidAgents",
            "Ticks to serve all",
            "Usual",
            "Median while serving",
            "Longest",
            "At tick",
            "Longest / usual",
        ],
        &[(false, "no"), (true, "yes")].map(row),
    );
}
