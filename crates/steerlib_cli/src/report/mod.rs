//! Measures a run, and writes the figures as JSON.

mod group_stats;
mod life;
mod proximity;
mod statistics;

use crate::recorder::Recorder;
use crate::simulation::{Frame, Simulation};
use group_stats::GroupStats;
use life::LifeStats;
use proximity::Proximity;
use serde::Serialize;
use statistics::Histogram;
use std::{
    io::{self, BufWriter, Write},
    iter,
};

/// The most steps in one time series.
const SERIES_STEPS: usize = 100;
/// The most steps in all of them, for files that give every agent a name of its own.
const ALL_SERIES_STEPS: usize = 20_000;

pub struct Report {
    ticks: u64,
    tick_rate: f64,
    /// Ticks between two points of a series.
    stride: u64,
    tick_ms: Histogram,
    proximity: Proximity,
    all: GroupStats,
    groups: Vec<GroupStats>,
}

#[derive(Serialize)]
struct Document<'a> {
    version: u32,
    file: &'a str,
    title: Option<&'a str>,
    seed: u64,
    tick_rate: f64,
    units_per_metre: f32,
    seconds: f64,
    ticks: u64,
    threads: usize,
    tick_ms: &'a Histogram,
    all: &'a GroupStats,
    groups: Vec<NamedStats<'a>>,
}

#[derive(Serialize)]
struct NamedStats<'a> {
    name: &'a str,
    #[serde(flatten)]
    stats: &'a GroupStats,
}

impl Report {
    /// For a run of this many `ticks`.
    pub fn new(simulation: &mut Simulation, ticks: u64) -> Self {
        life::observe(simulation.world_mut());
        let steps = (ALL_SERIES_STEPS / simulation.registry().groups().len().max(1)).clamp(1, SERIES_STEPS);
        Self {
            ticks,
            tick_rate: simulation.scenario().tick_rate(),
            stride: ticks.div_ceil(steps as u64).max(1),
            tick_ms: Histogram::default(),
            proximity: Proximity::default(),
            all: GroupStats::default(),
            groups: Vec::new(),
        }
    }
}

impl Recorder for Report {
    fn record(&mut self, frame: &Frame, _: &mut dyn Write) -> io::Result<()> {
        let Self { proximity, all, groups, .. } = self;
        if let Some(cost) = frame.cost {
            self.tick_ms.add(cost.as_nanos() as f64 / 1e6);
        }
        groups.resize_with(frame.groups.len(), GroupStats::default);
        for event in frame.events {
            all.add_event(event.kind, self.tick_rate);
            groups[event.group].add_event(event.kind, self.tick_rate);
        }
        for agent in frame.agents {
            all.add_agent(agent);
            groups[agent.group].add_agent(agent);
        }
        proximity.sort(frame);
        proximity.overlaps(|[one, other], depth| {
            all.add_overlap(depth);
            groups[one].add_overlap(depth);
            if other != one {
                groups[other].add_overlap(depth);
            }
        });
        if frame.tick.is_multiple_of(self.stride) || frame.tick == self.ticks {
            proximity.alignments(|group, cosine| {
                all.add_alignment(cosine);
                groups[group].add_alignment(cosine);
            });
            iter::once(&mut *all).chain(&mut *groups).for_each(|stats| stats.add_point(frame.time));
        }
        iter::once(all).chain(groups).for_each(|stats| stats.end_frame(frame.cost.is_none()));
        Ok(())
    }

    fn finish(&mut self, simulation: &mut Simulation, out: &mut dyn Write) -> io::Result<()> {
        let life = simulation.world_mut().remove_resource::<LifeStats>().unwrap_or_default();
        self.all.life = life.all;
        for (group, stats) in iter::zip(simulation.registry().groups(), &mut self.groups) {
            stats.life = life.groups.get(group).copied().unwrap_or_default();
        }
        let scenario = simulation.scenario();
        let groups = iter::zip(simulation.registry().groups(), &self.groups);
        let document = Document {
            version: 1,
            file: &simulation.file().to_string_lossy(),
            title: scenario.title(),
            seed: scenario.seed(),
            tick_rate: self.tick_rate,
            units_per_metre: scenario.units_per_metre(),
            seconds: simulation.time(),
            ticks: self.ticks,
            threads: simulation.threads(),
            tick_ms: &self.tick_ms,
            all: &self.all,
            groups: groups.map(|(group, stats)| NamedStats { name: group.name(), stats }).collect(),
        };
        let mut out = BufWriter::new(out);
        serde_json::to_writer_pretty(&mut out, &document)?;
        writeln!(out)?;
        out.flush()
    }
}
