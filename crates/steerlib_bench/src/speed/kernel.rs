//! What the flock kernel gains from the widest vectors that this processor has.

use super::baselines::{Boid, REACH, SEPARATION};
use super::flock::{self, TICKS};
use super::targets::thousands;
use super::timing::{self, Contender};
use crate::{harness, manual::Section};
use bevy_steerlib::{
    prelude::*,
    steerlib::{
        Space, Vec2,
        grid::{Grid, Member},
        internal::flock::{BLOCK, FlockParams, FlockPass, Perception},
        math::Cone,
    },
};
use std::hint::black_box;

const AGENTS: u32 = 10_000;

fn contender(pass: FlockPass<'_>) -> Contender<'_> {
    let mut sums = vec![Vec2::ZERO; AGENTS as usize];
    Box::new(move || harness::time(TICKS, || pass.run_weighted(0, black_box(&mut sums))))
}

fn sorted(boids: &[Boid]) -> Grid {
    let mut grid = Grid::default();
    for (boid, id) in boids.iter().zip(0..) {
        grid.push(Member::new(id, boid.position, boid.velocity, boid.velocity.normalize(), 8.0, 1));
    }
    grid.sort(Space::OPEN, REACH);
    grid
}

fn rules() -> [FlockParams; 1] {
    let ahead = Perception::new(REACH, Cone::from_degrees(270.0), u32::MAX);
    let separation = Perception::new(SEPARATION, Cone::FULL, u32::MAX);
    [FlockParams { separation, alignment: ahead, cohesion: ahead, mismatch: 50.0, weights: [1.5, 1.0, 1.0] }]
}

fn pass<'a>(grid: &'a Grid, rules: &'a [FlockParams]) -> FlockPass<'a> {
    FlockPass::new(grid, rules, &[], SteeringSettings::default().max_candidates)
}

/// The kernel alone on so many `threads`, which shows the most that the machine can gain from them.
pub fn on_threads(boids: &[Boid], threads: usize) -> Contender<'static> {
    let (grid, mut sums) = (sorted(boids), vec![Vec2::ZERO; boids.len()]);
    let size = boids.len().div_ceil(threads).next_multiple_of(BLOCK);
    Box::new(move || {
        let rules = rules();
        let pass = pass(&grid, &rules);
        let all = harness::time(1, || {
            std::thread::scope(|scope| {
                for (first, sums) in (0..).step_by(size).zip(sums.chunks_mut(size)) {
                    scope.spawn(move || (0..TICKS).for_each(|_| pass.run_weighted(first, black_box(sums))));
                }
            })
        });
        all / TICKS
    })
}

pub fn measure(rounds: u32) -> Section {
    let (boids, _) = flock::scatter(AGENTS);
    let (grid, rules) = (sorted(&boids), rules());
    let pass = pass(&grid, &rules);
    let [baseline, best] =
        timing::per_agent([pass.on_baseline_instructions(), pass].map(contender), AGENTS, rounds);

    let row = |name: &str, time: f64| {
        vec![name.to_owned(), format!("{time:.1}"), format!("{:.2}", baseline / time)]
    };
    let mut section = Section::default();
    section.paragraph(format!(
        "The flock kernel alone, for {} agents with {:.1} neighbours:",
        thousands(AGENTS),
        flock::neighbours(&boids)
    ));
    section.table(
        &["Instructions", "Nanoseconds an agent", "Gain"],
        &[row("The baseline", baseline), row("The best of this processor", best)],
    );
    section
}
