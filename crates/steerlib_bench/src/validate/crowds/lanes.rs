//! Lanes that form by themselves when two streams meet.

use super::{CALIBRATED, MODELS, corridor, label, measure};
use crate::manual::{Chart, Sample, Section};
use crate::validate::{Experiment, Trials};
use bevy::prelude::*;
use bevy_steerlib::prelude::*;
use rand::seq::SliceRandom;

pub const EXPERIMENT: Experiment =
    Experiment { name: "lanes", title: "Lanes in counterflow", models: &MODELS, run };

const SIZE: Vec2 = Vec2::new(20.0, 4.0);
const PEOPLE: usize = 64;

/// People share a lane if they are within this many metres of each other across the corridor.
const LANE: f32 = 0.3;

/// By how much the order must beat that of the same crowd with its directions shuffled.
const MARGIN: f64 = 0.3;
const SHUFFLES: usize = 20;

/// The crowd is sampled this many times after the start, at intervals of this many seconds.
const SAMPLES: u32 = 12;
const INTERVAL: u32 = 5;

const RATE: u32 = 30;
const SEEDS: u64 = 5;

struct LaneStats {
    /// At the start, and at each sample.
    orders: Vec<f64>,
    shuffled: f64,
    speed: f64,
}

/// Near 0 for a mixed crowd, and 1 if everyone's lane holds only people who go one way. A heading is 1 or -1.
fn order(across: &[f32], headings: &[f32]) -> f64 {
    measure::mean(across.iter().map(|own| {
        let lane = across.iter().zip(headings).filter(|(other, _)| (*other - own).abs() < LANE);
        let balance = measure::mean(lane.map(|(_, &heading)| heading)) as f32;
        balance * balance
    }))
}

fn counterflow(model: CrowdModel, seed: u64) -> LaneStats {
    let (mut sim, floor) = corridor::periodic(seed, RATE, SIZE);
    let mut headings = [1.0, -1.0].repeat(PEOPLE / 2);
    for heading in &headings {
        sim.place(floor, (Pedestrian::new(model), HoldCourse::new(Vec2::X * heading)));
    }
    let (mut orders, mut across) = (Vec::new(), Vec::new());
    for step in 0..=SAMPLES {
        sim.run_until(f64::from(step * INTERVAL));
        across = sim.people().map(|person| person.position.y).collect();
        orders.push(order(&across, &headings));
    }
    let speed = measure::mean((0..INTERVAL * RATE).map(|_| {
        sim.tick();
        measure::mean(sim.people().zip(&headings).map(|(person, heading)| person.velocity.x * heading)) as f32
    }));
    let shuffled = measure::mean((0..SHUFFLES).map(|_| {
        headings.shuffle(&mut sim.rng);
        order(&across, &headings) as f32
    }));
    LaneStats { orders, shuffled, speed }
}

fn run(trials: &Trials) -> Section {
    let outcomes = trials.run(trials.models(), SEEDS, |&model, seed| counterflow(model, seed));

    let (mut section, mut chart) = (Section::default(), Chart::new("Seconds", "Order of the lanes"));
    let (mut rows, mut mixed) = (Vec::new(), Vec::new());
    for (&model, runs) in trials.models().iter().zip(&outcomes) {
        let at = |step: u32| runs.iter().map(|run| run.orders[step as usize]).collect::<Sample>();
        let shuffled: Sample = runs.iter().map(|run| run.shuffled).collect();
        let speed: Sample = runs.iter().map(|run| run.speed).collect();
        let (name, end) = (label(model), at(SAMPLES));
        let (has_lanes, mut mark) = (end.mean() - shuffled.mean() >= MARGIN, "");
        if CALIBRATED.contains(&model) {
            mark = section
                .check(has_lanes, format!("{name} has an order of {end}, against {shuffled} by chance."));
        }
        mixed.extend((!has_lanes).then(|| name.clone()));
        let figures = [at(0), end, shuffled, speed].map(|figure| figure.to_string());
        rows.push([name].into_iter().chain(figures).chain([mark.into()]).collect());
        let orders: Vec<_> = (0..=SAMPLES).map(at).collect();
        chart.measured(format!("{model:?}"), (0..=SAMPLES).map(|step| f64::from(step * INTERVAL)), &orders);
    }

    section.paragraph(format!(
        "{PEOPLE} people, half going each way, start mixed in a corridor of {} x {} m whose ends are joined ({RATE} ticks a
        second, {}). Of those within {LANE} m of someone across the corridor, take the difference between the two
        directions over their sum, and square it. The order is the mean of that, and is 1 for perfect lanes. After {} s it
        must be {MARGIN} above that of the same positions with the directions shuffled.",
        SIZE.x,
        SIZE.y,
        trials.describe_seeds(SEEDS),
        SAMPLES * INTERVAL
    ));
    section.table(
        &["Model", "At the start", "At the end", "Shuffled", "Speed at the end (m/s)", "Check"],
        &rows,
    );
    if !mixed.is_empty() {
        section.paragraph(format!("By that measure, no lanes form with {}.", mixed.join(" or ")));
    }
    section.chart = Some(chart);
    section
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn order_is_one_for_lanes_and_zero_for_an_even_mix() {
        let across = [0.0, 0.1, 1.0, 1.1];
        assert_eq!(order(&across, &[1.0, 1.0, -1.0, -1.0]), 1.0);
        assert_eq!(order(&across, &[1.0, -1.0, 1.0, -1.0]), 0.0);
        assert_eq!(order(&[0.0; 4], &[1.0, 1.0, 1.0, -1.0]), 0.25);
    }
}
