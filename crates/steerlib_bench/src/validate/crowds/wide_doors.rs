//! Whether the flow through a door grows in proportion to its width.

use super::sim::CrowdSim;
use super::{CALIBRATED, label, room::Room};
use crate::manual::Section;
use crate::validate::{Experiment, Trials};
use bevy::prelude::*;
use bevy_steerlib::prelude::*;

pub const EXPERIMENT: Experiment =
    Experiment { name: "wide-doors", title: "Flow through wide doors", models: &CALIBRATED, run };

const WIDTHS: [f32; 3] = [2.4, 3.6, 5.0];

/// The most by which the flow for each metre may differ between the narrowest and the widest.
const TOLERANCE: f64 = 0.1;

/// Seyfried's people a metre a second at 1 m.
const LEAST_FLOW: f64 = 1.9;

const PEOPLE_A_METRE: f32 = 100.0;
const DENSITY: f32 = 2.0;

const LIMIT: f64 = 240.0;
const RATE: u32 = 30;
const SEEDS: u64 = 3;

fn flow(model: CrowdModel, width: f32, seed: u64) -> Option<f64> {
    let (mut sim, people) = (CrowdSim::new(seed, RATE, Bounds::Open), (PEOPLE_A_METRE * width) as usize);
    let side = (people as f32 / DENSITY).sqrt();
    let room = Room::square(&mut sim, side, width);
    // A goal near the door would be the narrower of the two.
    let order = NavigateTo::new(Vec2::new(0.5 * side, -100.0)).with_tolerance(96.0);
    for _ in 0..people {
        sim.place(room.floor, (Pedestrian::new(model), order, DespawnOnArrival));
    }
    let (first, last) = (people / 5, 4 * people / 5);
    let start = room.time_until_out(&mut sim, first, LIMIT)?;
    let end = room.time_until_out(&mut sim, last, LIMIT)?;
    Some((last - first) as f64 / (end - start) / f64::from(width))
}

fn run(trials: &Trials) -> Section {
    let cases = trials.each_model_with(&WIDTHS);
    let flows = trials.sample(&cases, SEEDS, |&(model, width), seed| flow(model, width, seed));

    let (mut section, mut rows) = (Section::default(), Vec::new());
    for (&model, flows) in trials.models().iter().zip(flows.chunks(WIDTHS.len())) {
        let change = flows[WIDTHS.len() - 1].mean() / flows[0].mean() - 1.0;
        let holds = change.abs() <= TOLERANCE && flows.iter().all(|flow| flow.mean() >= LEAST_FLOW);
        let check =
            section.check(holds, format!("{}: the flow is not in proportion to the width.", label(model)));
        let cells = flows.iter().map(|flow| format!("{flow:.2}"));
        rows.push(
            [label(model)]
                .into_iter()
                .chain(cells)
                .chain([format!("{:+.0}% {check}", 100.0 * change)])
                .collect(),
        );
    }
    section.paragraph(format!(
        "Measured flow grows in proportion to the width, up to 5 m (Liao and others, 2014 †). {PEOPLE_A_METRE} people for each
        metre of door leave a square room that holds {DENSITY} a square metre, for a goal far outside. The table gives people a
        metre a second, for the middle three fifths of them ({RATE} ticks a second, {}). It must change by at most {}% from
        the narrowest to the widest, and be at least the {LEAST_FLOW} that Seyfried † found at 1 m.",
        trials.describe_seeds(SEEDS),
        100.0 * TOLERANCE
    ));
    let widths = WIDTHS.map(|width| format!("{width:.1} m"));
    section.table(&["Width", &widths[0], &widths[1], &widths[2], "Change"], &rows);
    section
}
