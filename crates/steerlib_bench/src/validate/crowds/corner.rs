//! RiMEA test 6: a group goes round a corner, and not through it.

use super::{MODELS, label, sim::CrowdSim};
use crate::manual::{Sample, Section};
use crate::validate::{Experiment, Trials};
use bevy::prelude::*;
use bevy_steerlib::{prelude::*, steerlib::math};

pub const EXPERIMENT: Experiment =
    Experiment { name: "rimea-6", title: "RiMEA test 6: a corner", models: &MODELS, run };

const PEOPLE: usize = 20;

/// The walls of a corridor that runs right and then up.
const OUTLINE: [Vec2; 7] = [
    Vec2::ZERO,
    Vec2::new(12.0, 0.0),
    Vec2::new(12.0, 17.0),
    Vec2::new(10.0, 17.0),
    Vec2::new(10.0, 2.0),
    Vec2::new(0.0, 2.0),
    Vec2::ZERO,
];
const START: Rect = Rect { min: Vec2::ZERO, max: Vec2::new(6.0, 2.0) };
const FINISH: f32 = 12.0;
const GOAL: Vec2 = Vec2::new(11.0, 15.0);

const LIMIT: f64 = 120.0;
const RATE: u32 = 60;
const SEEDS: u64 = 5;

/// The distance to the nearest wall, which is negative outside the corridor.
fn clearance(point: Vec2) -> f32 {
    let distance = |ends: &[Vec2]| point.distance(math::nearest_on_segment(point, ends[0], ends[1]));
    let nearest = OUTLINE.windows(2).map(distance).fold(f32::INFINITY, f32::min);
    let legs = [Rect::from_corners(OUTLINE[1], OUTLINE[5]), Rect::from_corners(OUTLINE[1], OUTLINE[3])];
    if legs.iter().any(|leg| leg.contains(point)) { nearest } else { -nearest }
}

/// The time until the last is round, and the least clearance of anyone's centre.
fn walk(model: CrowdModel, seed: u64) -> (Option<f64>, f32) {
    let mut sim = CrowdSim::new(seed, RATE, Bounds::Open);
    sim.wall(&OUTLINE);
    for _ in 0..PEOPLE {
        sim.place(
            START,
            (NavigateTo::new(GOAL).with_tolerance(1.0), DespawnOnArrival, Pedestrian::new(model)),
        );
    }
    let mut least = f32::INFINITY;
    let time = sim.time_until(LIMIT, |sim| {
        least = sim.people().map(|person| clearance(person.position)).fold(least, f32::min);
        sim.people().all(|person| person.position.y >= FINISH)
    });
    (time, least)
}

fn run(trials: &Trials) -> Section {
    let walks = trials.run(trials.models(), SEEDS, |&model, seed| walk(model, seed));

    let mut section = Section::default();
    section.paragraph(format!(
        "{PEOPLE} people go round a right angle in a 2 m corridor ({RATE} ticks a second, {}, at most {LIMIT} s). The
        guideline † asks that all get round and none passes through a wall. The clearance is the nearest that anyone's
        centre comes to a wall in any run, and would be negative beyond it.",
        trials.describe_seeds(SEEDS)
    ));
    let mut rows = Vec::new();
    for (&model, walks) in trials.models().iter().zip(walks) {
        let (name, time) = (label(model), walks.iter().map(|walk| walk.0).collect::<Sample>());
        let least = walks.iter().map(|walk| walk.1).fold(f32::INFINITY, f32::min);
        let failure = if least > 0.0 { "leaves someone behind" } else { "lets someone through a wall" };
        let mark = section.check(least > 0.0 && time.mean().is_finite(), format!("{name} {failure}."));
        rows.push(vec![name, format!("{time:.1}"), format!("{least:.2}"), mark.into()]);
    }
    section.table(&["Model", "Seconds", "Least clearance (m)", "Check"], &rows);
    section
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn clearance_is_negative_for_someone_who_cuts_the_corner() {
        let points = [(5.0, 0.5), (11.0, 8.0), (9.75, 2.25)].map(Vec2::from);
        assert_eq!(points.map(clearance), [0.5, 1.0, -0.25]);
    }
}
