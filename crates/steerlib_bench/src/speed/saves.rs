//! What rolling back and saving cost, against a tick.

use super::{
    routing::burst::{self, AGENTS},
    targets::{Targets, Threshold, thousands},
};
use crate::{harness, manual::Section};
use bevy_steerlib::prelude::*;
use std::time::Duration;

/// How far each round plays before it goes back.
const TICKS: u32 = 8;

const COLUMNS: [&str; 9] = [
    "AvoidAgents",
    "Searches",
    "Tick",
    "Capture",
    "Restore",
    "Checksum",
    "To bytes",
    "From bytes, in a new app",
    "Bytes of file",
];

/// The best time of each piece of work in microseconds, and the size of the file.
fn run(avoid: bool, ticks_before: u32, rounds: u32) -> ([f64; 6], usize) {
    let (mut app, orders) = burst::crowd(avoid);
    app.world_mut().insert_batch(orders);
    harness::run(&mut app, ticks_before);
    let (mut best, mut file, mut state) =
        ([Duration::MAX; 6], Vec::new(), SteeringState::capture(app.world_mut()));
    for _ in 0..rounds {
        let mut other = harness::app(Bounds::Open, 1);
        // A game that rolls back captures every tick, and so keeps sharing what the next tick has to copy.
        let (mut tick, mut capture, mut latest) = (Duration::ZERO, Duration::ZERO, state.clone());
        for _ in 0..TICKS {
            tick += harness::time(1, || harness::tick(&mut app)) / TICKS;
            capture += harness::time(1, || latest = SteeringState::capture(app.world_mut())) / TICKS;
        }
        let times = [
            tick,
            capture,
            harness::time(1, || state.restore(app.world_mut()).expect("it is the app's own")),
            harness::time(1, || _ = std::hint::black_box(state.checksum())),
            harness::time(1, || file = state.to_bytes().expect("it is small")),
            harness::time(1, || {
                let loaded = SteeringState::from_bytes(&file).and_then(|it| it.restore(other.world_mut()));
                loaded.expect("it has just been written");
            }),
        ];
        best = std::array::from_fn(|at| best[at].min(times[at]));
        state = SteeringState::capture(app.world_mut());
    }
    (best.map(|time| time.as_secs_f64() * 1e6), file.len())
}

pub fn measure(rounds: u32, targets: &mut Targets) -> Section {
    let (agents, mut worst) = (thousands(AGENTS), [0.0_f64; 2]);
    let cases = [(false, 200, "done"), (false, 20, "under way"), (true, 200, "done")];
    let rows = cases.map(|(avoid, ticks_before, searches)| {
        let (times, bytes) = run(avoid, ticks_before, rounds);
        worst = [worst[0].max(times[1] / times[0]), worst[1].max(times[2] / times[0])];
        let labels = [if avoid { "yes" } else { "no" }, searches].map(String::from);
        labels
            .into_iter()
            .chain(times.map(|time| format!("{time:.0}")))
            .chain([thousands(bytes as u32)])
            .collect()
    });
    for (work, ratio) in ["Capturing", "Restoring"].into_iter().zip(worst) {
        let work = format!("{work} {agents} navigating agents, against their tick");
        targets.add(work, Threshold::CostRatio(1.0), ratio);
    }
    let mut section = Section::default();
    section
        .paragraph(format!("{agents} navigating agents among the blocks, on one thread, in microseconds:"));
    section.table(&COLUMNS, &rows);
    section
}
