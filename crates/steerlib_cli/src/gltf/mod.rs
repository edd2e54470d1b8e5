//! Writes the motion as a glTF 2.0 animation: in metres, with y up, and a dart for each agent.

mod buffer;
mod document;
mod track;

use crate::recorder::Recorder;
use crate::simulation::{Frame, Simulation};
use bevy::{ecs::entity::EntityHashMap, prelude::*};
use std::io::{self, Write};
use track::{Key, Track};

/// Keys a second, at most. Players interpolate between them.
const KEY_RATE: f64 = 15.0;
/// They are all held in memory, and come to about 900 MB of file.
const MAX_KEYS: usize = 20_000_000;

pub struct Gltf {
    ticks: u64,
    stride: u64,
    metre: f32,
    /// In the order of the agents' first appearances.
    tracks: Vec<Track>,
    places: EntityHashMap<usize>,
    /// The times of the first frame and of the latest.
    span: Option<(f32, f32)>,
    keys: usize,
}

impl Gltf {
    /// For a run of this many `ticks`, with at least `every` between two keys.
    pub fn new(simulation: &Simulation, ticks: u64, every: u64) -> Self {
        let scenario = simulation.scenario();
        let stride = every.max((scenario.tick_rate() / KEY_RATE).ceil() as u64);
        Self {
            ticks,
            stride,
            metre: scenario.units_per_metre(),
            tracks: Vec::new(),
            places: default(),
            span: None,
            keys: 0,
        }
    }
}

impl Recorder for Gltf {
    fn wants(&self, tick: u64) -> bool {
        self.span.is_none() || tick.is_multiple_of(self.stride) || tick == self.ticks
    }

    fn record(&mut self, frame: &Frame, _: &mut dyn Write) -> io::Result<()> {
        let time = frame.time as f32;
        self.span = Some((self.span.map_or(time, |(start, _)| start), time));
        self.keys += frame.agents.len();
        if self.keys > MAX_KEYS {
            return Err(io::Error::other(format!("it would have over {MAX_KEYS} keys; raise --every")));
        }
        for agent in frame.agents.iter().filter(|agent| agent.position.is_finite()) {
            let place = *self.places.entry(agent.entity).or_insert_with(|| {
                self.tracks.push(Track::new(agent, self.metre));
                self.tracks.len() - 1
            });
            let height = frame.ground.height(agent.position).unwrap_or(0.0);
            self.tracks[place]
                .add(Key { time, position: agent.position, height, facing: agent.facing }, frame.space);
        }
        Ok(())
    }

    fn finish(&mut self, simulation: &mut Simulation, out: &mut dyn Write) -> io::Result<()> {
        let root =
            document::build(&self.tracks, simulation.registry().groups(), self.span.unwrap_or_default());
        let mut out = io::BufWriter::new(out);
        root.to_writer(&mut out)?;
        out.flush()
    }
}
