//! Evenly spread flocks of each size, against bare loops and krabmaga.

use super::{
    baselines::{self, Boid, CellSorted, REACH, SEPARATION},
    flock::{self, TICKS},
    peers::{Peer, Peers},
    race::{self, Contender, SAT_OUT},
    targets::{Aim, Targets, figure, thousands},
};
use crate::{
    harness::{self, DT},
    manual::{chart::Chart, sample::Sample, section::Section},
};
use std::hint::black_box;

/// The largest flocks that are worth waiting for.
const MOST_FOR_ALL_PAIRS: u32 = 10_000;
const MOST_FOR_KRABMAGA: u32 = 100_000;

/// The sizes that have targets.
const USUAL: u32 = 10_000;
const LARGE: u32 = 100_000;
const HUGE: u32 = 1_000_000;

/// Contenders whose rounds take seconds run in one round of this many.
const SLOW: u32 = 5;

/// The work at one size.
struct Heat {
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
    fn lead_over(&self, other: Option<f64>) -> Option<f64> {
        Some(other? / self.ours?)
    }
}

impl Heat {
    fn new(count: u32, peers: &Peers) -> Self {
        let (boids, side) = flock::scatter(count);
        let krabmaga = (count <= MOST_FOR_KRABMAGA).then(|| {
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
        let absent = || -> Contender { Box::new(|| SAT_OUT) };
        let slow_from = |size: u32| if count >= size { SLOW } else { 1 };
        let all_pairs = baseline(boids, 1, move |boids| baselines::all_pairs(boids, &mut next));
        [
            race::sparingly(slow_from(HUGE), flock::contender(boids, 1)),
            race::sparingly(slow_from(HUGE), baseline(boids, TICKS, move |boids| cells.step(boids, side))),
            race::sparingly(slow_from(LARGE), self.krabmaga.as_mut().map_or_else(absent, Peer::contender)),
            if count <= MOST_FOR_ALL_PAIRS { race::sparingly(slow_from(USUAL), all_pairs) } else { absent() },
        ]
    }

    /// Shows that krabmaga did our work, by where a round leaves the two flocks.
    fn compare(&self) -> Option<String> {
        let theirs = self.krabmaga.as_ref()?.outcome?;
        let mut app = flock::app(&self.boids, 1);
        harness::run(&mut app, TICKS);
        let ours = flock::outcome(&mut app, REACH, usize::MAX);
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

/// Times a baseline after one step of warming up, as the plugin gets.
fn baseline<'a>(boids: &'a [Boid], ticks: u32, mut step: impl FnMut(&mut Vec<Boid>) + 'a) -> Contender<'a> {
    Box::new(move || {
        let mut boids = boids.to_vec();
        step(&mut boids);
        harness::time(ticks, || step(black_box(&mut boids)))
    })
}

pub fn measure(counts: &[u32], rounds: u32, peers: &Peers, targets: &mut Targets) -> Section {
    let mut heats: Vec<_> = counts.iter().map(|&count| Heat::new(count, peers)).collect();
    // All sizes are in one race, because they too are compared.
    let best = race::best(&mut heats.iter_mut().flat_map(Heat::contenders).collect::<Vec<_>>(), rounds);
    let per_agent = |(best, &count): (&[Option<f64>; 4], &u32)| {
        let [ours, scalar, krabmaga, all_pairs] = best.map(|time| Some(time? / f64::from(count)));
        Times { count, ours, scalar, krabmaga, all_pairs }
    };
    let times: Vec<_> = best.as_chunks().0.iter().zip(counts).map(per_agent).collect();
    judge(&times, targets);

    let row = |(heat, times): (&Heat, &Times)| {
        let mut row = vec![thousands(heat.count), format!("{:.1}", flock::neighbours(&heat.boids))];
        row.extend([times.ours, times.scalar, times.krabmaga, times.all_pairs].map(|time| figure(time, 0)));
        row.extend([times.scalar, times.krabmaga].map(|other| figure(times.lead_over(other), 2)));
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
        &heats.iter().zip(&times).map(row).collect::<Vec<_>>(),
    );
    if !heats.iter().flat_map(|heat| &heat.krabmaga).any(|peer| peer.excuse(&mut section)) {
        section.paragraph(heats.iter().rev().find_map(Heat::compare).unwrap_or_default());
    }
    section.chart = Some(chart(&times));
    section
}

fn judge(times: &[Times], targets: &mut Targets) {
    let of = |count: u32| times.iter().find(|times| times.count == count);
    for times in [USUAL, LARGE].into_iter().filter_map(of) {
        let work = |other: &str| format!("{} flocking agents, against {other}", thousands(times.count));
        targets.add(work("the scalar kernel"), Aim::Faster(2.0), times.lead_over(times.scalar));
        targets.add(work("krabmaga"), Aim::Faster(5.0), times.lead_over(times.krabmaga));
    }
    if let (Some(usual), Some(huge)) = (of(USUAL), of(HUGE)) {
        let work = format!("An agent among {}, against one among {}", thousands(HUGE), thousands(USUAL));
        targets.add(work, Aim::Dearer(2.5), usual.lead_over(huge.ours));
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
