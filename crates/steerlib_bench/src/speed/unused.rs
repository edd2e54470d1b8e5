//! What behaviours cost when no agent has them.

use super::timing::{self, Contender};
use super::{flock, targets::thousands};
use crate::{harness, manual::Section};
use bevy::prelude::*;
use bevy_steerlib::prelude::*;

const AGENTS: u32 = 10_000;

#[derive(Component)]
struct Unused<const N: usize>;

impl<const N: usize> Validate for Unused<N> {}
impl<const N: usize> Behaviour for Unused<N> {}

fn add<const N: usize>(app: &mut App) {
    app.add_behaviour::<Unused<N>, _>(|mut steer: Steer<Unused<N>>| steer.each(|_, _| None));
}

/// The built-in behaviours cannot be taken out, so this adds as many again through the same public API.
const EXTRA: [fn(&mut App); 20] = [
    add::<0>, add::<1>, add::<2>, add::<3>, add::<4>, add::<5>, add::<6>, add::<7>, add::<8>, add::<9>,
    add::<10>, add::<11>, add::<12>, add::<13>, add::<14>, add::<15>, add::<16>, add::<17>, add::<18>,
    add::<19>,
];

/// A tick with no agents is nothing but the cost of having the systems, which a crowd would drown in noise.
fn empty_ticks(extra: &'static [fn(&mut App)]) -> Contender<'static> {
    let mut app = harness::app(Bounds::Open, 1);
    extra.iter().for_each(|add| add(&mut app));
    Box::new(move || harness::time(1000, || harness::tick(&mut app)))
}

/// Their cost as a fraction of a flocking tick.
pub fn measure(rounds: u32) -> Section {
    let (boids, _) = flock::scatter(AGENTS);
    let contenders = [empty_ticks(&[]), empty_ticks(&EXTRA), flock::contender(&boids, 1)];
    let [empty, extended, flocking] = timing::per_agent(contenders, 1, rounds);
    let row = |work: String, time: f64| vec![work, format!("{:.2}%", 100.0 * time / flocking)];
    let mut section = Section::default();
    section.table(
        &["Work", &format!("Fraction of a tick of {} flocking agents", thousands(AGENTS))],
        &[
            row("A tick with no agents, and so with every behaviour unused".into(), empty),
            row(format!("{} more unused behaviours", EXTRA.len()), extended - empty),
        ],
    );
    section
}
