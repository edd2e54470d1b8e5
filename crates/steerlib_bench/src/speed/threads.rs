//! A flock on two threads, against one.

use super::targets::{Targets, Threshold, thousands};
use super::{flock, timing};
use crate::{harness::DT, manual::Section};

/// Each size, and the gain that it should show. A small flock should lose nothing but 3% of noise.
const FLOCKS: [(u32, f64); 2] = [(500, 0.97), (100_000, 1.6)];

pub fn measure(rounds: u32, targets: &mut Targets) -> Section {
    let row = |(count, gain): (u32, f64)| {
        let (boids, _) = flock::scatter(count);
        let [one, two] =
            timing::per_agent([1, 2].map(|threads| flock::contender(&boids, threads)), count, rounds);
        let work = format!("{} flocking agents on two threads, against one", thousands(count));
        targets.add(work, Threshold::Speedup(gain), one / two);
        let seconds = two * 1e-9 * f64::from(count);
        vec![
            thousands(count),
            format!("{:.1}", flock::neighbours(&boids)),
            format!("{one:.0}"),
            format!("{two:.0}"),
            format!("{:.2}", one / two),
            format!("{:.2} ms", seconds * 1e3),
            if seconds <= f64::from(DT) { "yes" } else { "no" }.to_owned(),
        ]
    };
    let mut section = Section::default();
    section.paragraph("The whole tick of a flock, in nanoseconds an agent:");
    section.table(
        &[
            "Agents",
            "Neighbours",
            "One thread",
            "Two threads",
            "Gain",
            "A tick on two",
            "Holds 60 ticks a second",
        ],
        &FLOCKS.map(row),
    );
    section
}
