//! Two crowds that meet in a door or a corridor, against the same people all going one way.

use super::sim::CrowdSim;
use super::{MODELS, label};
use crate::manual::Section;
use crate::validate::{Experiment, Trials};
use bevy::prelude::*;
use bevy_steerlib::prelude::*;

pub const EXPERIMENT: Experiment =
    Experiment { name: "two-way", title: "Crowds that meet", models: &MODELS, run };

const PEOPLE: usize = 160;
const DENSITY: f32 = 1.6;

const LIMIT: f64 = 400.0;
const RATE: u32 = 30;
const SEEDS: u64 = 8;

/// A width in metres, and the most times as long that two ways may take.
const DOORS: [(f32, f64); 2] = [(0.6, 1.4), (1.3, 1.4)];
const CORRIDOR: (f32, f64) = (3.0, 3.0);

#[derive(Clone, Copy)]
struct Case {
    /// With none they have `AvoidAgents`.
    model: Option<CrowdModel>,
    is_door: bool,
    width: f32,
    is_two_way: bool,
}

fn seconds(&Case { model, is_door, width, is_two_way }: &Case, seed: u64) -> Option<f64> {
    let mut sim = CrowdSim::new(seed, RATE, Bounds::Open);
    for side in [-0.5 * width, 0.5 * width] {
        let ends = if is_door { [(0.0, side), (0.0, 500.0 * side)] } else { [(-500.0, side), (500.0, side)] };
        sim.wall(&ends.map(Vec2::from));
    }
    let (sides, breadth) =
        (if is_two_way { &[-1.0, 1.0][..] } else { &[-1.0] }, if is_door { 7.0 } else { width });
    let depth = (PEOPLE / sides.len()) as f32 / DENSITY / breadth;
    for &side in sides.iter().cycle().take(PEOPLE) {
        let area = Rect::new(side * 1.5, -0.5 * breadth, side * (1.5 + depth), 0.5 * breadth);
        let order = NavigateTo::new(Vec2::X * side * if is_door { -10.0 } else { -20.0 }).with_tolerance(1.5);
        let pedestrian = Pedestrian::new(model.unwrap_or_default()).with_enabled(model.is_some());
        sim.place(area, (order, DespawnOnArrival, AvoidAgents::default(), pedestrian));
    }
    sim.time_until(LIMIT, |sim| sim.people().next().is_none())
}

fn run(trials: &Trials) -> Section {
    let models = [None].into_iter().chain(trials.models().iter().copied().map(Some));
    let places =
        DOORS.map(|door| (None, true, door)).into_iter().chain(models.map(|model| (model, false, CORRIDOR)));
    let cases = places.clone().flat_map(|(model, is_door, (width, _))| {
        [false, true].map(|is_two_way| Case { model, is_door, width, is_two_way })
    });
    let times = trials.sample(&Vec::from_iter(cases), SEEDS, seconds);

    let (mut section, mut rows) = (Section::default(), Vec::new());
    for ((model, is_door, (width, most)), times) in places.zip(times.chunks(2)) {
        let method = model.map_or("`AvoidAgents`".into(), label);
        let place = format!("{} of {width:.1} m", if is_door { "Door" } else { "Corridor" });
        let ratio = times[1].mean() / times[0].mean();
        let check = section
            .check(ratio <= most, format!("{method}, {place}: two ways take {ratio:.2} times as long."));
        rows.push(vec![
            method,
            place,
            format!("{:.0}", times[0]),
            format!("{:.0}", times[1]),
            format!("{ratio:.2} {check}"),
        ]);
    }
    section.paragraph(format!(
        "{PEOPLE} people pass a door in a thin wall, or walk along a corridor, either all one way or half each way ({RATE} ticks a
        second, {}, at most {LIMIT} s). The table gives the seconds until the last has gone. Two ways may take {} times as long
        at a door, and {} times in a corridor.",
        trials.describe_seeds(SEEDS),
        DOORS[0].1,
        CORRIDOR.1
    ));
    section.table(&["Method", "Place", "One way", "Two ways", "Ratio"], &rows);
    section
}
