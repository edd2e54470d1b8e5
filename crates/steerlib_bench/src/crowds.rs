//! Each crowd model's tick, against a flock's.

use crate::{
    flocking,
    harness::{self, Contender},
};
use bevy::prelude::*;
use bevy_steerlib::prelude::*;
use rand::RngExt;

pub const MODELS: [CrowdModel; 4] =
    [CrowdModel::SocialForce, CrowdModel::FloorField, CrowdModel::PersonalSpace, CrowdModel::Swarm];

/// The body of a person, in metres. Its top speed leaves room to be pushed along.
pub const BODY: Agent = Agent::new(0.2, 3.0, 10.0);

const COUNTS: [u32; 2] = [1000, 10_000];

/// People per m².
const DENSITY: f32 = 2.0;

const RATE: u32 = 60;

/// Ticks in which routes and fields are made, and people get going.
const WARM_UP: u32 = 30;

/// Exactly two steps of the automaton, which does little in the ticks between them.
const TICKS: u32 = 36;

/// Rounds are long, and identical to the bit, so a few are enough to lose the noise.
const MOST_ROUNDS: u32 = 5;

/// A square of people, in which neighbours make for goals on opposite sides.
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
    (0..WARM_UP).for_each(|_| harness::tick(&mut app));
    app
}

/// Nanoseconds an agent: the flock's, and then each model's.
fn race(count: u32, rounds: u32) -> Vec<f64> {
    let (boids, _) = flocking::scatter(count);
    let mut contenders = vec![flocking::plugin(&boids, 1)];
    contenders.extend(MODELS.map(|model| -> Contender {
        Box::new(move || {
            let mut app = crowd(model, count);
            harness::time(TICKS, || harness::tick(&mut app))
        })
    }));
    harness::race(&mut contenders, count, rounds.min(MOST_ROUNDS))
}

/// Prints a Markdown table of nanoseconds an agent.
pub fn report(rounds: u32) {
    let [few, many] = COUNTS;
    println!("\nCrowds of {DENSITY} people per m² on one thread, in nanoseconds an agent:\n");
    println!(
        "| Whole tick | {few} agents | Times the flock | {many} agents | Times the flock | {many} / {few} |"
    );
    println!("|---|--:|--:|--:|--:|--:|");
    let [small, large] = COUNTS.map(|count| race(count, rounds));
    let names = ["Flock".to_owned()].into_iter().chain(MODELS.map(|model| format!("{model:?}")));
    for ((name, few), many) in names.zip(&small).zip(&large) {
        let [few_ratio, many_ratio, growth] = [few / small[0], many / large[0], many / few];
        println!("| `{name}` | {few:.0} | {few_ratio:.1} | {many:.0} | {many_ratio:.1} | {growth:.2} |");
    }
}
