//! Follows a sample of the agents, and draws their paths and the scenery as SVG.

mod canvas;
mod captions;
mod map;
mod populations;
mod sampler;
mod scenery;
pub mod svg;
mod trail;

pub use captions::round_down;
pub use populations::Populations;

use crate::recorder::Recorder;
use crate::simulation::{EventKind, Frame, Simulation};
use bevy::prelude::*;
use canvas::Canvas;
use captions::Captions;
use sampler::PathSampler;
use scenery::Feature;
use std::io::{self, BufWriter, Write};
use trail::Trail;

/// How far a drawn path may stray, as a fraction of the picture. It is under half a pixel.
const TOLERANCE: f32 = 1.0 / 2500.0;

pub struct Plot {
    paths: PathSampler,
    features: Vec<Feature>,
    /// Holds every followed agent, wherever it has been.
    extent: Rect,
}

impl Plot {
    /// Collects the scenery now as well as at the end, because an agent's goal is gone when the agent is.
    pub fn new(simulation: &mut Simulation) -> Self {
        Self { paths: default(), features: scenery::collect(simulation.world_mut()), extent: Rect::EMPTY }
    }
}

impl Recorder for Plot {
    fn record(&mut self, frame: &Frame, _: &mut dyn Write) -> io::Result<()> {
        for event in frame.events.iter().filter(|event| event.kind == EventKind::Spawned) {
            self.paths.offer(event.entity, event.group);
        }
        let tolerance = TOLERANCE * self.extent.size().max_element();
        for &agent in frame.agents.iter().filter(|agent| agent.position.is_finite()) {
            let Some(sampled) = self.paths.agents.get_mut(&agent.entity) else { continue };
            self.extent = self
                .extent
                .union(Rect::from_corners(agent.position - agent.radius, agent.position + agent.radius));
            match &mut sampled.trail {
                Some(trail) => trail.extend(agent, frame.space, tolerance),
                None => sampled.trail = Some(Trail::new(agent)),
            }
        }
        Ok(())
    }

    fn finish(&mut self, simulation: &mut Simulation, out: &mut dyn Write) -> io::Result<()> {
        self.features.extend(scenery::collect(simulation.world_mut()));
        let canvas = match simulation.scenario().bounds().space().corners() {
            Some((min, max)) => Canvas::wrapping(Rect { min, max }),
            None => Canvas::open(
                self.features.iter().map(Feature::extent).fold(self.extent, |all, one| all.union(one)),
            ),
        };
        let captions = Captions::new(simulation, &self.paths, &self.features, &canvas);

        let out = &mut BufWriter::new(out);
        svg::begin(out, canvas::WIDTH, captions.bottom(), captions.title())?;
        map::draw(out, &canvas, &self.features, &self.paths)?;
        captions.draw(out)?;
        writeln!(out, "</svg>")?;
        out.flush()
    }
}
