//! Speed against density, in a corridor whose ends are joined.

use super::{CALIBRATED, MODELS, label, measure, sim::CrowdSim};
use crate::manual::{Chart, Section};
use crate::validate::{Experiment, Trials};
use bevy::prelude::*;
use bevy_steerlib::prelude::*;

pub const EXPERIMENT: Experiment =
    Experiment { name: "corridor", title: "Speed against density", models: &MODELS, run };

/// People per m², and their speed in m/s.
const JULICH: [(f64, f64); 5] = [(0.50, 1.34), (1.14, 1.20), (1.56, 0.99), (2.06, 0.66), (3.06, 0.34)];
const TOLERANCE: f64 = 0.25;

const LENGTH: f32 = 20.0;
const WIDTH: f32 = 1.8;
const SETTLING: f64 = 20.0;
const MEASURED: u32 = 20;
const RATE: u32 = 30;
const SEEDS: u64 = 5;

fn weidmann(density: f64) -> f64 {
    1.34 * (1.0 - (-1.913 * (1.0 / density - 1.0 / 5.4)).exp())
}

/// An empty corridor along the x axis, whose ends are joined, and its floor.
pub(super) fn periodic(seed: u64, rate: u32, size: Vec2) -> (CrowdSim, Rect) {
    // Nobody may see across the wrap edges at the sides, or round the end of a wall.
    let margin = 4.0;
    let bounds = Bounds::Wrap { min: Vec2::new(0.0, -margin), max: size + Vec2::Y * margin };
    let mut sim = CrowdSim::new(seed, rate, bounds);
    for y in [0.0, size.y] {
        sim.wall(&[Vec2::new(-margin, y), Vec2::new(size.x + margin, y)]);
    }
    (sim, Rect::from_corners(Vec2::ZERO, size))
}

fn speed(model: CrowdModel, density: f64, seed: u64) -> f64 {
    let (mut sim, floor) = periodic(seed, RATE, Vec2::new(LENGTH, WIDTH));
    for _ in 0..(density * f64::from(LENGTH * WIDTH)).round() as u32 {
        sim.place(floor, (Pedestrian::new(model), HoldCourse::new(Vec2::X)));
    }
    sim.run_until(SETTLING);
    measure::mean((0..MEASURED * RATE).map(|_| {
        sim.tick();
        measure::speed_along(sim.people()) as f32
    }))
}

fn run(trials: &Trials) -> Section {
    let densities = JULICH.map(|(density, _)| density);
    let cases = trials.each_model_with(&densities);
    let speeds = trials.sample(&cases, SEEDS, |&(model, density), seed| Some(speed(model, density, seed)));

    let mut section = Section::default();
    let mut chart = Chart::new("People per m²", "Speed (m/s)");
    chart.reference("Jülich", JULICH);
    chart.reference("Weidmann", (5..=31).map(|tenths| 0.1 * f64::from(tenths)).map(|x| (x, weidmann(x))));
    let row = |name: &str, figures: [f64; 5]| {
        [name.to_owned()].into_iter().chain(figures.map(|figure| format!("{figure:.2}"))).collect::<Vec<_>>()
    };
    let mut rows =
        vec![row("Jülich", JULICH.map(|(_, speed)| speed)), row("Weidmann †", densities.map(weidmann))];
    let mut gaps = Vec::new();
    for (&model, speeds) in trials.models().iter().zip(speeds.chunks(JULICH.len())) {
        let (name, mut worst) = (label(model), (0.0_f64, densities[0]));
        let mut cells = vec![name.clone()];
        for (ours, (density, real)) in speeds.iter().zip(JULICH) {
            let gap = ours.mean() - real;
            if gap.abs() > worst.0.abs() {
                worst = (gap, density);
            }
            cells.push(if CALIBRATED.contains(&model) {
                let miss = format!("{name} is {gap:+.2} m/s from Jülich at {density:.2} people per m².");
                format!("{ours:.2} {}", section.check(gap.abs() <= TOLERANCE, miss))
            } else {
                format!("{ours:.2}")
            });
        }
        rows.push(cells);
        gaps.push(format!("{name} {:+.2} m/s at {:.2}", worst.0, worst.1));
        chart.measured(format!("{model:?}"), densities, speeds);
    }

    section.paragraph(format!(
        "People walk one way along a corridor {WIDTH} m wide and {LENGTH} m long, whose ends are joined. The table
        gives their speed along it in m/s, over {MEASURED} s after {SETTLING} s of settling ({RATE} ticks a second, {}).
        The Jülich speeds are computed from trajectories in Forschungszentrum Jülich's Pedestrian Dynamics Data
        Archive. The defaults of `SocialForce` and `PersonalSpace` are fitted to them, and must be within {TOLERANCE} m/s.",
        trials.describe_seeds(SEEDS)
    ));
    section.table(&row("People per m²", densities), &rows);
    section.paragraph(format!("Each model's widest gap from Jülich, and its density: {}.", gaps.join("; ")));
    section.chart = Some(chart);
    section
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn weidmanns_crowd_walks_freely_when_sparse_and_stands_when_packed() {
        assert!((weidmann(0.1) - 1.34).abs() < 1e-6 && weidmann(5.4).abs() < 1e-9);
        assert!((weidmann(1.0) - 1.058).abs() < 1e-3);
    }
}
