//! The figures for one group, or for the whole crowd. The fields are those of the JSON.

use super::life::LifeCounts;
use super::statistics::{Histogram, Summary};
use crate::simulation::{AgentState, EventKind};
use bevy::math::DVec2;
use serde::Serialize;

#[derive(Default, Serialize)]
pub struct GroupStats {
    population: Population,
    pub life: LifeCounts,
    arrivals: Arrivals,
    speed: Summary,
    overlaps: Overlaps,
    order: Order,
    series: Vec<SeriesPoint>,
    #[serde(skip)]
    now: FrameSums,
}

#[derive(Default, Serialize)]
struct Population {
    start: u64,
    end: u64,
    peak: u64,
    /// Those at the start included.
    spawned: u64,
    despawned: u64,
}

#[derive(Default, Serialize)]
struct Arrivals {
    count: u64,
    travel_seconds: Histogram,
}

#[derive(Default, Serialize)]
struct Overlaps {
    pairs: Summary,
    worst_depth: f32,
}

#[derive(Default, Serialize)]
struct Order {
    local: Summary,
    global: Summary,
}

#[derive(Serialize)]
struct SeriesPoint {
    time: f64,
    population: u64,
    arrived: u64,
    mean_speed: Option<f64>,
    overlapping_pairs: u64,
    worst_depth: f32,
    local_order: Option<f64>,
    global_order: Option<f64>,
}

/// Sums over the current frame.
#[derive(Default)]
struct FrameSums {
    population: u64,
    speed: Summary,
    moving: u64,
    headings: DVec2,
    alignment: Summary,
    pairs: u64,
    worst_depth: f32,
}

impl GroupStats {
    pub fn add_event(&mut self, kind: EventKind, tick_rate: f64) {
        match kind {
            EventKind::Spawned => self.population.spawned += 1,
            EventKind::Despawned => self.population.despawned += 1,
            EventKind::Arrived { ticks } => {
                self.arrivals.count += 1;
                self.arrivals.travel_seconds.add(ticks as f64 / tick_rate);
            }
        }
    }

    pub fn add_agent(&mut self, agent: &AgentState) {
        let velocity = agent.velocity.as_dvec2();
        let speed = velocity.length();
        self.speed.add(speed);
        self.now.speed.add(speed);
        self.now.population += 1;
        if speed > 0.0 {
            self.now.moving += 1;
            self.now.headings += velocity / speed;
        }
    }

    pub fn add_overlap(&mut self, depth: f32) {
        self.now.pairs += 1;
        self.now.worst_depth = self.now.worst_depth.max(depth);
    }

    pub fn add_alignment(&mut self, cosine: f32) {
        self.now.alignment.add(cosine.into());
    }

    /// Adds the current frame to the series, and its order to the totals.
    pub fn add_point(&mut self, time: f64) {
        let now = &self.now;
        let local_order = now.alignment.mean();
        let global_order = (now.moving > 0).then(|| (now.headings.length() / now.moving as f64).min(1.0));
        local_order.inspect(|&order| self.order.local.add(order));
        global_order.inspect(|&order| self.order.global.add(order));
        self.series.push(SeriesPoint {
            time,
            population: now.population,
            arrived: self.arrivals.count,
            mean_speed: now.speed.mean(),
            overlapping_pairs: now.pairs,
            worst_depth: now.worst_depth,
            local_order,
            global_order,
        });
    }

    pub fn end_frame(&mut self, is_first: bool) {
        let now = std::mem::take(&mut self.now);
        if is_first {
            self.population.start = now.population;
        }
        self.population.end = now.population;
        self.population.peak = self.population.peak.max(now.population);
        self.overlaps.pairs.add(now.pairs as f64);
        self.overlaps.worst_depth = self.overlaps.worst_depth.max(now.worst_depth);
    }
}
