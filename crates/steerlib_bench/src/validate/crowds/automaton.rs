//! The floor-field automaton's published evacuation times.

use super::sim::{BODY, CrowdSim};
use crate::manual::Section;
use crate::validate::{Experiment, Trials};
use bevy::prelude::*;
use bevy_steerlib::prelude::*;
use rand::seq::SliceRandom;

pub const EXPERIMENT: Experiment = Experiment {
    name: "automaton",
    title: "The automaton's evacuation times",
    models: &[CrowdModel::FloorField],
    run,
};

/// The coupling to the static field, and the steps until the room is empty.
const KIRCHNER: [(f32, f64); 3] = [(10.0, 2230.0), (1.0, 3020.0), (0.4, 4370.0)];
const TOLERANCE: f64 = 0.15;

/// The cells along one side of the room, within its walls.
const INSIDE: i32 = 61;
const CELL: f32 = 0.4;
const PEOPLE: usize = 1116;

/// Steps a second. Each is one tick.
const RATE: u32 = 4;
const MAX_STEPS: u32 = 8000;
const SEEDS: u64 = 5;

fn centre(x: i32, y: i32) -> Vec2 {
    (IVec2::new(x, y).as_vec2() + 0.5) * CELL
}

/// Builds the walls, with a recess of one cell for the door, and returns the middle of that.
fn build_room(sim: &mut CrowdSim) -> Vec2 {
    let (side, door) = (INSIDE, INSIDE / 2);
    let recess = [(door + 1, 0), (door + 1, -1), (door, -1), (door, 0)];
    let corners = [(0, 0), (0, side), (side, side), (side, 0)].into_iter().chain(recess).chain([(0, 0)]);
    sim.wall(&corners.map(|corner| IVec2::from(corner).as_vec2() * CELL).collect::<Vec<_>>());
    centre(door, -1)
}

fn steps_to_leave(static_coupling: f32, seed: u64) -> Option<f64> {
    let mut sim = CrowdSim::new(seed, RATE, Bounds::Open);
    let door = build_room(&mut sim);
    let pedestrian = Pedestrian::new(CrowdModel::FloorField).with_desired_speed(CELL * RATE as f32);
    let field = FloorField::default()
        .with_neighbourhood(FloorNeighbourhood::VonNeumann)
        .with_straight_line(true)
        .with_static_coupling(static_coupling)
        .with_dynamic_coupling(0.0)
        .with_preferences([[1.0; 3]; 3])
        .with_friction(0.0);
    let mut cells: Vec<_> =
        (0..INSIDE * INSIDE).map(|index| centre(index % INSIDE, index / INSIDE)).collect();
    cells.shuffle(&mut sim.rng);
    let mut spawn = |&cell: &Vec2| sim.spawn(cell, BODY, (pedestrian, field, Arrive::new(door)));
    let mut inside: Vec<_> = cells[..PEOPLE].iter().map(&mut spawn).collect();

    (1..=MAX_STEPS).map(f64::from).find(|_| {
        sim.tick();
        let world = sim.app.world_mut();
        inside.retain(|&person| {
            let is_out = world.get::<Motion>(person).is_some_and(|motion| motion.position().y < 0.0);
            !(is_out && world.despawn(person))
        });
        inside.is_empty()
    })
}

fn run(trials: &Trials) -> Section {
    let times = trials.sample(&KIRCHNER, SEEDS, |&(coupling, _), seed| steps_to_leave(coupling, seed));
    let mut section = Section::default();
    let mut rows = Vec::new();
    for (ours, (coupling, published)) in times.iter().zip(KIRCHNER) {
        let gap = ours.mean() / published - 1.0;
        let miss = format!("With kS = {coupling}: {ours:.0} steps, against {published}.");
        let verdict = format!("{:+.0}% {}", 100.0 * gap, section.check(gap.abs() <= TOLERANCE, miss));
        rows.push(vec![coupling.to_string(), published.to_string(), format!("{ours:.0}"), verdict]);
    }
    section.paragraph(format!(
        "{PEOPLE} people leave a room of 63 x 63 cells, walls included, by one cell in the middle of a wall. They have
        four neighbours, a straight-line static field, no dynamic field, preferences or friction, and take one step a tick
        ({} seeds). The times of Kirchner and Schadschneider (2002) were read from a figure, so ours must be within {}%.",
        trials.seeds(SEEDS),
        100.0 * TOLERANCE
    ));
    section.table(&["`static_coupling` (kS)", "Published steps †", "Our steps", "Difference"], &rows);
    section
}
