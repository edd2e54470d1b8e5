//! Faster is slower: a crowd that hurries jams the door.

use super::room::Room;
use super::sim::{BODY, CrowdSim};
use crate::manual::{Chart, Sample, Section};
use crate::validate::{Experiment, Trials};
use bevy_steerlib::prelude::*;
use rand::RngExt;

pub const EXPERIMENT: Experiment = Experiment {
    name: "faster-is-slower",
    title: "Faster is slower",
    models: &[CrowdModel::SocialForce],
    run,
};

const SPEEDS: [f64; 6] = [0.8, 1.0, 1.5, 2.0, 3.0, 5.0];

/// Desired speeds, and the seconds that Helbing's crowd took.
const PUBLISHED: [(f64, f64); 2] = [(1.5, 115.0), (5.0, 195.0)];

/// How many times the shortest time counts as clearly later.
const MIN_RATIO: f64 = 1.1;

const SIDE: f32 = 15.0;
const PEOPLE: usize = 200;

/// With nobody behind to push, the posts of the door can hold back a broad, slow straggler for good.
const COUNTED: usize = 195;

const LIMIT: f64 = 600.0;
const RATE: u32 = 30;
const SEEDS: u64 = 3;

fn time(speed: f32, seed: u64) -> Option<f64> {
    let mut sim = CrowdSim::new(seed, RATE, Bounds::Open);
    let room = Room::square(&mut sim, SIDE, 1.0);
    for _ in 0..PEOPLE {
        let radius = sim.rng.random_range(0.25..0.35);
        let body = BODY.with_radius(radius).with_max_speed(speed.max(BODY.max_speed));
        let pedestrian = Pedestrian::new(CrowdModel::SocialForce).with_desired_speed(speed);
        room.spawn(&mut sim, body, (pedestrian, SocialForce::HELBING));
    }
    room.time_until_out(&mut sim, COUNTED, LIMIT)
}

fn run(trials: &Trials) -> Section {
    let times = trials.sample(&SPEEDS, SEEDS, |&speed, seed| time(speed as f32, seed));

    let mut section = Section::default();
    section.paragraph(format!(
        "{PEOPLE} people with radii of 0.25 to 0.35 m and `SocialForce::HELBING` leave a room of {SIDE} x {SIDE} m by a 1 m
        door. The time runs until {COUNTED} are out ({RATE} ticks a second, {}, at most {LIMIT} s). Only the shape is
        required: the greatest haste must take at least {MIN_RATIO} times as long as the best speed.",
        trials.describe_seeds(SEEDS)
    ));
    let row = |(speed, ours): (f64, &Sample)| {
        let published = PUBLISHED.iter().find(|(at, _)| *at == speed);
        let published = published.map_or(String::new(), |(_, time)| format!("about {time}"));
        vec![format!("{speed:.1}"), format!("{ours:.0}"), published]
    };
    let rows: Vec<_> = SPEEDS.into_iter().zip(&times).map(row).collect();
    section.table(&["Desired speed (m/s)", "Seconds", "Helbing, Farkas and Vicsek (2000) †"], &rows);

    let finished =
        SPEEDS.into_iter().zip(times.iter().map(Sample::mean)).filter(|(_, time)| time.is_finite());
    let (top_speed, at_top_speed) = (SPEEDS[SPEEDS.len() - 1], times[SPEEDS.len() - 1].mean());
    match finished.min_by(|a, b| a.1.total_cmp(&b.1)).filter(|_| at_top_speed.is_finite()) {
        Some((best_speed, shortest)) => {
            let (ratio, [best, worst]) = (at_top_speed / shortest, PUBLISHED);
            let mark =
                section.check(ratio >= MIN_RATIO, format!("Haste takes only {ratio:.2} times as long."));
            section.paragraph(format!(
                "The room empties soonest at {best_speed:.1} m/s, and takes {ratio:.2} times as long at {top_speed} m/s:
                {mark}. The published figures are {} m/s and {:.2} times.",
                best.0,
                worst.1 / best.1
            ));
        }
        None => {
            section.check(false, format!("The room does not empty at {top_speed} m/s."));
        }
    }
    let mut chart = Chart::new("Desired speed (m/s)", "Seconds to leave");
    chart.reference("Helbing", PUBLISHED);
    chart.measured("SocialForce", SPEEDS, &times);
    section.chart = Some(chart);
    section
}
