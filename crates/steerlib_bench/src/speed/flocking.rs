//! Evenly spread flocks of each size, against bare loops and krabmaga.

use super::baselines::{self, Boid, CellSorted, REACH, SEPARATION};
use super::flock::{self, TICKS, baseline};
use super::peers::{Peer, Peers};
use super::targets::{Targets, Threshold, cell, thousands};
use super::timing::{self, Contender, SKIPPED};
use crate::harness::{self, DT};
use crate::manual::{Chart, Sample, Section};

/// The largest flocks that are worth waiting for.
const MAX_FOR_ALL_PAIRS: u32 = 10_000;
const MAX_FOR_KRABMAGA: u32 = 100_000;

/// The sizes that have targets.
const USUAL: u32 = 10_000;
const LARGE: u32 = 100_000;
const HUGE: u32 = 1_000_000;

/// Contenders whose rounds take seconds run in one round of this many.
const SLOW: u32 = 5;

/// The work at one size.
struct Workload {
    count: u32,
    boids: Vec<Boid>,
    side: f32,
    krabmaga: Option<Peer>,
}

/// Nanoseconds an agent at one size.
struct Times {
    count: u32,
    ours: Option<f64>,
    scalar: Option<f64>,
    krabmaga: Option<f64>,
    all_pairs: Option<f64>,
}

impl Times {
    fn ratio_to(&self, other: Option<f64>) -> Option<f64> {
        Some(other? / self.ours?)
    }
}

impl Workload {
    fn new(count: u32, peers: &Peers) -> Self {
        let (boids, side) = flock::scatter(count);
        let krabmaga = (count <= MAX_FOR_KRABMAGA).then(|| {
            let numbers =
                |Boid { position, velocity }: &Boid| [position.x, position.y, velocity.x, velocity.y];
            let agents: Vec<_> = boids.iter().map(numbers).collect();
            peers.start("krabmaga", &[side, REACH, SEPARATION, DT, TICKS as f32], &agents)
        });
        Self { count, boids, side, krabmaga }
    }

    /// In the order of [`Times`].
    fn contenders(&mut self) -> [Contender<'_>; 4] {
        let (count, boids, side) = (self.count, &self.boids, self.side);
        let (mut cells, mut next) = (CellSorted::default(), Vec::new());
        let absent = || -> Contender { Box::new(|| SKIPPED) };
        let slow_from = |size: u32| if count >= size { SLOW } else { 1 };
        let all_pairs = baseline(boids, 1, move |boids| baselines::all_pairs(boids, &mut next));
        [
            timing::one_in(slow_from(HUGE), flock::contender(boids, 1)),
            timing::one_in(slow_from(HUGE), baseline(boids, TICKS, move |boids| cells.step(boids, side))),
            timing::one_in(slow_from(LARGE), self.krabmaga.as_mut().map_or_else(absent, Peer::contender)),
            if count <= MAX_FOR_ALL_PAIRS { timing::one_in(slow_from(USUAL), all_pairs) } else { absent() },
        ]
    }

    /// Shows that krabmaga did our work, by where a round leaves the two flocks.
    fn compare(&self) -> Option<String> {
        let theirs = self.krabmaga.as_ref()?.stats()?;
        let mut app = flock::app(&self.boids, 1);
        harness::run(&mut app, TICKS);
        let ours = flock::stats(&mut app, REACH, usize::MAX);
        Some(format!(
            "After a round of {} agents, ours have {:.1} neighbours and a mean speed of {:.2}. Those of krabmaga have \
             {:.1} and {:.2}.",
            thousands(self.count),
            ours.neighbours,
            ours.speed,
            theirs.neighbours,
            theirs.speed
        ))
    }
}

pub fn measure(counts: &[u32], rounds: u32, peers: &Peers, targets: &mut Targets) -> Section {
    let mut workloads: Vec<_> = counts.iter().map(|&count| Workload::new(count, peers)).collect();
    // All sizes are timed together, because they too are compared.
    let best =
        timing::best(&mut workloads.iter_mut().flat_map(Workload::contenders).collect::<Vec<_>>(), rounds);
    let per_agent = |(best, &count): (&[Option<f64>; 4], &u32)| {
        let [ours, scalar, krabmaga, all_pairs] = best.map(|time| Some(time? / f64::from(count)));
        Times { count, ours, scalar, krabmaga, all_pairs }
    };
    let times: Vec<_> = best.as_chunks().0.iter().zip(counts).map(per_agent).collect();
    add_targets(&times, targets);

    let row = |(workload, times): (&Workload, &Times)| {
        let mut row = vec![thousands(workload.count), format!("{:.1}", flock::neighbours(&workload.boids))];
        row.extend([times.ours, times.scalar, times.krabmaga, times.all_pairs].map(|time| cell(time, 0)));
        row.extend([times.scalar, times.krabmaga].map(|other| cell(times.ratio_to(other), 2)));
        row
    };
    let mut section = Section::default();
    section.paragraph("An evenly spread flock on one thread, in nanoseconds an agent:");
    section.table(
        &[
            "Agents",
            "Neighbours",
            "Whole tick",
            "Scalar kernel",
            "krabmaga",
            "All pairs",
            "Scalar / ours",
            "krabmaga / ours",
        ],
        &workloads.iter().zip(&times).map(row).collect::<Vec<_>>(),
    );
    if !workloads.iter().flat_map(|workload| &workload.krabmaga).any(|peer| peer.report_skip(&mut section)) {
        section.paragraph(workloads.iter().rev().find_map(Workload::compare).unwrap_or_default());
    }
    section.chart = Some(chart(&times));
    section
}

fn add_targets(times: &[Times], targets: &mut Targets) {
    let of = |count: u32| times.iter().find(|times| times.count == count);
    for (times, gain) in
        [(USUAL, 3.5), (LARGE, 3.0)].into_iter().filter_map(|(count, gain)| Some((of(count)?, gain)))
    {
        let work = |other: &str| format!("{} flocking agents, against {other}", thousands(times.count));
        targets.add(work("the scalar kernel"), Threshold::Speedup(gain), times.ratio_to(times.scalar));
        targets.add(work("krabmaga"), Threshold::Speedup(5.0), times.ratio_to(times.krabmaga));
    }
    if let (Some(usual), Some(huge)) = (of(USUAL), of(HUGE)) {
        let work = format!("An agent among {}, against one among {}", thousands(HUGE), thousands(USUAL));
        targets.add(work, Threshold::CostRatio(2.5), usual.ratio_to(huge.ours));
    }
}

fn chart(times: &[Times]) -> Chart {
    let line = |time: fn(&Times) -> Option<f64>| -> Vec<_> {
        times.iter().filter_map(|times| Some((f64::from(times.count), 1e3 / time(times)?))).collect()
    };
    let mut chart = Chart::new("Agents in the flock", "Millions of agents stepped a second");
    chart.is_logarithmic = true;
    let (counts, rates): (Vec<_>, Vec<_>) =
        line(|times| times.ours).into_iter().map(|(count, rate)| (count, Sample::from_iter([rate]))).unzip();
    chart.measured("SteerLib", counts, &rates);
    let others = [("Scalar kernel", line(|times| times.scalar)), ("krabmaga", line(|times| times.krabmaga))];
    for (name, points) in others.into_iter().filter(|(_, points)| !points.is_empty()) {
        chart.reference(name, points);
    }
    chart
}
