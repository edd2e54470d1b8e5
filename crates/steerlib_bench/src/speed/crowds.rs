//! Each crowd model's tick, against a flock's.

use super::timing::{self, Contender};
use super::{flock, targets::thousands};
use crate::harness::{self, BODY, MODELS};
use crate::manual::Section;
use bevy::prelude::*;
use bevy_steerlib::prelude::*;
use rand::RngExt;

const COUNTS: [u32; 2] = [1000, 10_000];

/// People per m².
const DENSITY: f32 = 2.0;

const RATE: u32 = 60;

/// Ticks in which routes and fields are made, and people get going.
const WARM_UP: u32 = 30;

/// Exactly two steps of the automaton, which does little in the ticks between them.
const TICKS: u32 = 36;

/// Rounds are long, and deterministic, so a few are enough to lose the noise.
const MAX_ROUNDS: u32 = 3;

/// A square of people, in which neighbours steer to goals on opposite sides.
fn crowd(model: CrowdModel, count: u32) -> App {
    let (columns, spacing) = (count.isqrt(), DENSITY.recip().sqrt());
    let (side, slack) = (columns as f32 * spacing, spacing - 2.0 * BODY.radius);
    let goals = [-10.0, side + 10.0].map(|x| Vec2::new(x, 0.5 * side));
    let mut rng = AgentRng::new(1, 0);
    let person = |index: u32| {
        let cell = UVec2::new(index % columns, index / columns);
        let position = cell.as_vec2() * spacing + Vec2::new(rng.random(), rng.random()) * slack;
        let order = NavigateTo::new(goals[cell.element_sum() as usize % 2]);
        (BODY, Pedestrian::new(model), order, Transform::from_translation(position.extend(0.0)))
    };
    let mut app = harness::app_in_metres(Bounds::Open, RATE);
    app.world_mut().spawn_batch((0..count).map(person));
    harness::run(&mut app, WARM_UP);
    app
}

/// Nanoseconds an agent: the flock's, and then each model's.
fn times(count: u32, rounds: u32) -> Vec<f64> {
    let (boids, _) = flock::scatter(count);
    let mut contenders = vec![flock::contender(&boids, 1)];
    contenders.extend(MODELS.map(|model| -> Contender {
        Box::new(move || {
            let mut app = crowd(model, count);
            harness::time(TICKS, || harness::tick(&mut app))
        })
    }));
    let best = timing::best(&mut contenders, rounds.min(MAX_ROUNDS));
    best.into_iter().flatten().map(|time| time / f64::from(count)).collect()
}

pub fn measure(rounds: u32) -> Section {
    let [small, large] = COUNTS.map(|count| times(count, rounds));
    let names = ["Flock".to_owned()].into_iter().chain(MODELS.map(|model| format!("{model:?}")));
    let row = |((name, few), many): ((String, &f64), &f64)| {
        vec![
            format!("`{name}`"),
            format!("{few:.0}"),
            format!("{:.1}", few / small[0]),
            format!("{many:.0}"),
            format!("{:.1}", many / large[0]),
            format!("{:.2}", many / few),
        ]
    };
    let [few, many] = COUNTS.map(|count| format!("{} agents", thousands(count)));
    let mut section = Section::default();
    section.paragraph(format!("Crowds of {DENSITY} people per m² on one thread, in nanoseconds an agent:"));
    section.table(
        &["Whole tick", &few, "Times the flock", &many, "Times the flock", "Large / small"],
        &names.zip(&small).zip(&large).map(row).collect::<Vec<_>>(),
    );
    section
}
