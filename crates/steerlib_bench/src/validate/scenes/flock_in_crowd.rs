//! Bhushan's twelve cases: parties that cross a crowd, or go along with it.

use super::scene_run::SceneRun;
use crate::manual::{Sample, Section};
use crate::validate::{Experiment, Trials};
use bevy_steerlib::prelude::*;

pub const EXPERIMENT: Experiment = Experiment {
    name: "flock-in-crowd",
    title: "A flock in a crowd",
    models: &[CrowdModel::PersonalSpace],
    run: |trials| Section::or_miss(run(trials)),
};

/// Each party's group in the scene, its name, and its published seconds in each of the [`CASES`].
const PARTIES: [(&str, &str, [f64; 4]); 3] = [
    ("flock", "Flock of ten", [59.6, 83.8, 64.0, 57.4]),
    ("aligned", "Ten, alignment only", [63.8, 55.6, 57.5, 55.0]),
    ("alone", "One alone", [38.9, 39.0, 34.7, 43.0]),
];

/// The way that it goes, and whether the crowd is there.
const CASES: [(&str, bool); 4] = [("across", false), ("across", true), ("along", false), ("along", true)];

/// The seconds that one alone and ten must take on the empty field, and by how much they may miss.
const TARGETS: [(f64, f64); 2] = [(37.0, 6.0), (58.0, 5.0)];

const LIMIT: f64 = 400.0;

/// One run says little, as speeds differ by three times. A crowd costs too much for as many.
const EMPTY_SEEDS: u64 = 100;
const CROWD_SEEDS: u64 = 12;

/// The seconds until the last of `group` has gone the distance, with no other party on the field.
fn time(group: &str, has_crowd: bool, is_equal: bool, seed: u64) -> Result<Option<f64>, String> {
    let equal = [group, "crowd"].map(|group| format!("{group}.Agent.max_speed=12"));
    let overrides: Vec<_> = equal.iter().map(String::as_str).filter(|_| is_equal).collect();
    let mut scene = SceneRun::start("flock_in_crowd", seed, &overrides)?;
    for other in scene.agents(|name| name != group && (name != "crowd" || !has_crowd)) {
        scene.app.world_mut().despawn(other);
    }
    let party = scene.agents(|name| name == group);
    Ok(scene.time_until(LIMIT, |scene| scene.have_gone(&party)))
}

fn run(trials: &Trials) -> Result<Section, String> {
    let mut section = Section::default();
    section.paragraph(format!(
        "In the scene `flock_in_crowd`, one party at a time goes 40 m by `FlockTo` over a wrapping field of 50 x 60 m. The field is empty
        ({}), or holds 990 people who walk up and down it ({}). The table gives the last traveller's seconds, with Bhushan's in
        brackets. Those are means of three runs that differ by up to 2.7 times. The paper states no speeds: the spread of 0.6 to 1.8 m/s
        is inferred from its lone runs, and the control has everyone at 1.2 m/s.",
        trials.describe_seeds(EMPTY_SEEDS),
        trials.describe_seeds(CROWD_SEEDS),
    ));
    let mut rows = Vec::new();
    for (is_equal, (party, name, published)) in
        [false, true].into_iter().flat_map(|it| PARTIES.map(|party| (it, party)))
    {
        let mut row = vec![if is_equal { format!("{name}, equal speeds") } else { name.into() }];
        for ((way, has_crowd), published) in CASES.into_iter().zip(published) {
            let seeds = if has_crowd { CROWD_SEEDS } else { EMPTY_SEEDS } / if is_equal { 4 } else { 1 };
            let group = format!("{party} {way}");
            let runs = trials.try_run(&[()], seeds, |(), seed| time(&group, has_crowd, is_equal, seed))?;
            let ours: Sample = runs.into_iter().flatten().collect();
            let (target, tolerance) = TARGETS[usize::from(party != "alone")];
            row.push(match (is_equal, has_crowd) {
                (true, _) => format!("{ours:.1}"),
                (false, true) => format!("{ours:.1} ({published:.1})"),
                (false, false) => {
                    let miss = format!("{name}, {way}: {ours:.1} s, against {target} ± {tolerance}.");
                    format!(
                        "{ours:.1} ({published:.1}) {}",
                        section.check((ours.mean() - target).abs() <= tolerance, miss)
                    )
                }
            });
        }
        rows.push(row);
    }
    section.table(&["Travellers", "Across, empty", "Across, crowd", "Along, empty", "Along, crowd"], &rows);
    let [(alone, within), (ten, ten_within)] = TARGETS;
    section.paragraph(format!(
        "On the empty field one alone must take {alone} ± {within} s, and ten {ten} ± {ten_within} s. The control, on a quarter as many seeds,
        shows whether ten are slower for flocking, or only because they wait for their slowest. [The runner](runner.md#parameter-studies)
        has a study of the rules and their weights."
    ));
    Ok(section)
}
