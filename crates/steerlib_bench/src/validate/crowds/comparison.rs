//! Every way of moving a crowd, on one evacuation.

use super::sim::{BODY, CrowdSim, Person};
use super::{MODELS, label, measure, room::Room};
use crate::manual::{Sample, Section};
use crate::validate::{Experiment, Trials};
use bevy_steerlib::prelude::*;
use std::env::consts::ARCH;

pub const EXPERIMENT: Experiment =
    Experiment { name: "comparison", title: "Which model to pick", models: &MODELS, run };

const SIDE: f32 = 10.0;
const PEOPLE: usize = 150;

/// The seconds that they would take at Seyfried's flow through a 1 m door.
const REAL_TIME: f64 = PEOPLE as f64 / 1.9;

/// The mean overlap, in per cent, up to which bodies look solid.
const SOLID: f64 = 5.0;

/// Plain steering always wants its top speed, so that is a walk. The rest is in the default agent's proportions.
const STEERED: Agent = Agent::new(BODY.radius, 1.34, 4.0 * 1.34);

const LIMIT: f64 = 400.0;
const RATE: u32 = 30;
const SEEDS: u64 = 5;

#[derive(Clone, Copy)]
enum Method {
    Model(CrowdModel),
    Separation,
    Avoidance,
}

impl Method {
    fn name(self) -> String {
        match self {
            Self::Model(model) => label(model),
            Self::Separation => "`Separation` alone".into(),
            Self::Avoidance => "`Separation` with `AvoidAgents`".into(),
        }
    }
}

/// One row of the table: of one run with `Option<f64>`, and of several with [`Sample`].
struct Figures<T> {
    time: T,
    overlap: T,
    shaking: T,
    cost: T,
}

fn evacuate(method: Method, seed: u64) -> Figures<Option<f64>> {
    let mut sim = CrowdSim::new(seed, RATE, Bounds::Open);
    let room = Room::square(&mut sim, SIDE, 1.0);
    for _ in 0..PEOPLE {
        match method {
            Method::Model(model) => room.spawn(&mut sim, BODY, Pedestrian::new(model)),
            Method::Separation => room.spawn(&mut sim, STEERED, Separation::default()),
            Method::Avoidance => {
                room.spawn(&mut sim, STEERED, (Separation::default(), AvoidAgents::default()))
            }
        };
    }
    let (mut overlaps, mut accelerations) = (Vec::new(), Vec::new());
    let mut before: Vec<Option<Person>> = sim.everyone().collect();
    let time = sim.time_until(LIMIT, |sim| {
        overlaps.extend(measure::overlaps(&sim.people().collect::<Vec<_>>()));
        let now: Vec<_> = sim.everyone().collect();
        accelerations.extend(measure::accelerations(&before, &now, RATE));
        before = now;
        room.escaped(sim) == PEOPLE
    });
    let [overlap, shaking, cost] =
        [100.0 * measure::mean(overlaps), measure::mean(accelerations), sim.cost()].map(Some);
    Figures { time, overlap, shaking, cost }
}

/// Picks a method for each need. Solid methods are not ranked by cost, as the gaps can be within timing noise.
fn advice(results: &[(String, Figures<Sample>)]) -> String {
    let finished = results.iter().filter(|(_, figures)| figures.time.mean().is_finite());
    let best = |must_be_solid: bool, score: fn(&Figures<Sample>) -> f64| {
        let fit = finished.clone().filter(|(_, figures)| !must_be_solid || figures.overlap.mean() <= SOLID);
        fit.min_by(|a, b| score(&a.1).total_cmp(&score(&b.1))).map(|(name, _)| name)
    };
    let picks = [
        (
            "For solid bodies with the timing of a real crowd",
            best(true, |figures| (figures.time.mean() - REAL_TIME).abs()),
        ),
        ("For solid bodies that shake the least", best(true, |figures| figures.shaking.mean())),
        ("If bodies may overlap and only cost counts", best(false, |figures| figures.cost.mean())),
    ];
    let picks = picks.into_iter().filter_map(|(need, pick)| Some(format!("{need}, pick {}.", pick?)));
    let jams = results.iter().filter(|(_, figures)| figures.time.mean().is_nan());
    picks
        .chain(jams.map(|(name, _)| format!("Keep {name} away from crowded doors.")))
        .collect::<Vec<_>>()
        .join(" ")
}

fn run(trials: &Trials) -> Section {
    let models = trials.models().iter().copied().map(Method::Model);
    let methods: Vec<_> = models.chain([Method::Separation, Method::Avoidance]).collect();
    let runs = trials.run(&methods, SEEDS, |&method, seed| evacuate(method, seed));
    let gather = |runs: &Vec<Figures<Option<f64>>>| Figures::<Sample> {
        time: runs.iter().map(|run| run.time).collect(),
        overlap: runs.iter().map(|run| run.overlap).collect(),
        shaking: runs.iter().map(|run| run.shaking).collect(),
        cost: runs.iter().map(|run| run.cost).collect(),
    };
    let results: Vec<_> = methods.iter().map(|method| method.name()).zip(runs.iter().map(gather)).collect();

    let mut section = Section::default();
    section.paragraph(format!(
        "{PEOPLE} people with `NavigateTo` leave a room of {SIDE} x {SIDE} m by a 1 m door ({RATE} ticks a second, {}, at
        most {LIMIT} s). At Seyfried's flow they would take {REAL_TIME:.0} s. The last two rows steer with no `Pedestrian`.
        Overlap is each person's deepest, as a fraction of the summed radii, and shaking is the size of their acceleration.
        Both are means over people and ticks. Cost is the whole tick on one {ARCH} thread. It varies with the machine, so
        compare only the rows; `cargo xtask bench crowds` times large crowds.",
        trials.describe_seeds(SEEDS)
    ));
    let row = |(name, Figures { time, overlap, shaking, cost }): &(String, Figures<Sample>)| {
        vec![
            name.clone(),
            format!("{time:.0}"),
            format!("{overlap:.1}"),
            format!("{shaking:.1}"),
            format!("{cost:.0}"),
        ]
    };
    let rows: Vec<_> = results.iter().map(row).collect();
    section.table(&["Method", "Seconds", "Overlap (%)", "Shaking (m/s²)", "Cost (ns an agent)"], &rows);
    section.paragraph(format!(
        "This advice is read from the table, and counts bodies as solid up to {SOLID}% overlap. {}",
        advice(&results)
    ));
    section
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn advice_passes_over_methods_that_jam_or_overlap() {
        let result = |name: &str, time: Option<f64>, overlap: f64, cost: f64| {
            let [time, overlap, shaking, cost] =
                [time, Some(overlap), Some(1.0), Some(cost)].map(|figure| Sample::from_iter([figure]));
            (name.to_owned(), Figures { time, overlap, shaking, cost })
        };
        let advice = advice(&[
            result("Jam", None, 0.0, 1.0),
            result("Ghost", Some(REAL_TIME), 50.0, 2.0),
            result("Solid", Some(200.0), 1.0, 3.0),
        ]);
        assert_eq!(advice.matches("pick Solid.").count(), 2);
        assert!(advice.ends_with("cost counts, pick Ghost. Keep Jam away from crowded doors."), "{advice}");
    }
}
