//! RiMEA test 1: one person keeps their speed along a corridor.

use super::sim::{BODY, CrowdSim};
use super::{MODELS, label};
use crate::manual::Section;
use crate::validate::{Experiment, Trials};
use bevy::prelude::*;
use bevy_steerlib::prelude::*;
use std::ops::RangeInclusive;

pub const EXPERIMENT: Experiment =
    Experiment { name: "rimea-1", title: "RiMEA test 1: a lone walker", models: &MODELS, run };

const SPEED: f32 = 1.33;
const LENGTH: f32 = 40.0;
const ALLOWED: RangeInclusive<f64> = 26.0..=34.0;

const LIMIT: f64 = 120.0;
const RATE: u32 = 60;
const SEEDS: u64 = 5;

fn time(model: CrowdModel, seed: u64) -> Option<f64> {
    let mut sim = CrowdSim::new(seed, RATE, Bounds::Open);
    for y in [-1.0, 1.0] {
        sim.wall(&[Vec2::new(-2.0, y), Vec2::new(LENGTH + 4.0, y)]);
    }
    // The goal is far enough past the line that nobody slows for it.
    let order = NavigateTo::new(Vec2::X * (LENGTH + 3.0));
    sim.spawn(Vec2::ZERO, BODY, (order, Pedestrian::new(model).with_desired_speed(SPEED)));
    sim.time_until(LIMIT, |sim| sim.people().all(|person| person.position.x >= LENGTH))
}

fn run(trials: &Trials) -> Section {
    let times = trials.sample(trials.models(), SEEDS, |&model, seed| time(model, seed));

    let mut section = Section::default();
    section.paragraph(format!(
        "One person who wants to walk at {SPEED} m/s covers {LENGTH} m of a 2 m corridor, from rest ({RATE} ticks a second,
        {}). The guideline † allows {} to {} s.",
        trials.describe_seeds(SEEDS),
        ALLOWED.start(),
        ALLOWED.end()
    ));
    let mut rows = Vec::new();
    for (&model, time) in trials.models().iter().zip(times) {
        let name = label(model);
        let mark = section.check(ALLOWED.contains(&time.mean()), format!("{name}, in seconds: {time:.1}."));
        rows.push(vec![name, format!("{time:.1}"), mark.into()]);
    }
    section.table(&["Model", "Seconds", "Check"], &rows);
    section
}
