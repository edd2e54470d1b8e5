//! RiMEA test 9: a hall takes twice as long to empty with half of its doors.

use super::sim::{BODY, CrowdSim};
use super::{CALIBRATED, label, room::Room};
use crate::manual::Section;
use crate::validate::{Experiment, Trials};
use bevy::prelude::*;
use bevy_steerlib::prelude::*;
use std::ops::RangeInclusive;

pub const EXPERIMENT: Experiment = Experiment {
    name: "rimea-9",
    title: "RiMEA test 9: a hall with four doors or two",
    models: &CALIBRATED,
    run,
};

const SIZE: Vec2 = Vec2::new(30.0, 20.0);
const PEOPLE: usize = 1000;

/// Where the doors are along each of the long walls.
const DOORS: [f32; 2] = [7.5, 22.5];

/// Our reading of "about twice".
const ALLOWED: RangeInclusive<f64> = 1.7..=2.3;

const LIMIT: f64 = 600.0;
const RATE: u32 = 20;
const SEEDS: u64 = 3;

fn time(model: CrowdModel, all_open: bool, seed: u64) -> Option<f64> {
    let mut sim = CrowdSim::new(seed, RATE, Bounds::Open);
    let room = Room::new(&mut sim, SIZE, 1.0, &DOORS, if all_open { &DOORS } else { &[] });
    for _ in 0..PEOPLE {
        room.spawn(&mut sim, BODY, Pedestrian::new(model));
    }
    room.time_until_out(&mut sim, PEOPLE, LIMIT)
}

fn run(trials: &Trials) -> Section {
    let cases = trials.each_model_with(&[true, false]);
    let times = trials.sample(&cases, SEEDS, |&(model, all_open), seed| time(model, all_open, seed));

    let mut section = Section::default();
    section.paragraph(format!(
        "{PEOPLE} people leave a hall of {} x {} m, each by the nearest of four 1 m doors, and then with the two in one wall
        shut ({RATE} ticks a second, {}, at most {LIMIT} s). The guideline † expects that to take about twice as long,
        which we read as {} to {} times.",
        SIZE.x,
        SIZE.y,
        trials.describe_seeds(SEEDS),
        ALLOWED.start(),
        ALLOWED.end()
    ));
    let mut rows = Vec::new();
    for (&model, [four, two]) in trials.models().iter().zip(times.as_chunks().0) {
        let (name, ratio) = (label(model), two.mean() / four.mean());
        let miss = format!("{name}, in seconds: {four:.0} with four doors, and {two:.0} with two.");
        let mark = section.check(ALLOWED.contains(&ratio), miss);
        let ratio = if ratio.is_finite() { format!("{ratio:.2}") } else { String::new() };
        rows.push(vec![name, format!("{four:.0}"), format!("{two:.0}"), ratio, mark.into()]);
    }
    section.table(&["Model", "Four doors (s)", "Two doors (s)", "Ratio", "Check"], &rows);
    section
}
