//! Follows a sample of the agents, and draws their paths and the scenery as SVG.

mod canvas;
mod captions;
mod cast;
mod map;
mod populations;
mod scenery;
mod svg;
mod trail;

pub use populations::Populations;

use crate::{
    recorder::Recorder,
    simulation::{Frame, Happening, Simulation},
};
use bevy::prelude::*;
use canvas::Canvas;
use captions::Captions;
use cast::Cast;
use scenery::Feature;
use std::io::{self, BufWriter, Write};
use trail::Trail;

/// How far a drawn path may stray, as a share of the picture. It is under half a pixel.
const TOLERANCE: f32 = 1.0 / 2500.0;

pub struct Plot {
    cast: Cast,
    features: Vec<Feature>,
    /// Holds every followed agent, wherever it has been.
    extent: Rect,
}

impl Plot {
    /// Surveys the scenery now as well as at the end, because an agent's goal is gone when the agent is.
    pub fn new(simulation: &mut Simulation) -> Self {
        Self { cast: Cast::default(), features: scenery::survey(simulation.world_mut()), extent: Rect::EMPTY }
    }
}

impl Recorder for Plot {
    fn record(&mut self, frame: &Frame, _: &mut dyn Write) -> io::Result<()> {
        for event in frame.events.iter().filter(|event| event.what == Happening::Spawned) {
            self.cast.audition(event.entity, event.group);
        }
        let tolerance = TOLERANCE * self.extent.size().max_element();
        for &agent in frame.agents.iter().filter(|agent| agent.position.is_finite()) {
            let Some(role) = self.cast.roles.get_mut(&agent.entity) else { continue };
            self.extent = self
                .extent
                .union(Rect::from_corners(agent.position - agent.radius, agent.position + agent.radius));
            match &mut role.trail {
                Some(trail) => trail.extend(agent, frame.space, tolerance),
                None => role.trail = Some(Trail::new(agent)),
            }
        }
        Ok(())
    }

    fn finish(&mut self, simulation: &mut Simulation, out: &mut dyn Write) -> io::Result<()> {
        self.features.extend(scenery::survey(simulation.world_mut()));
        let canvas = match simulation.scenario().bounds().space().corners() {
            Some((min, max)) => Canvas::wrapping(Rect { min, max }),
            None => Canvas::open(
                self.features.iter().map(Feature::extent).fold(self.extent, |all, one| all.union(one)),
            ),
        };
        let captions = Captions::new(simulation, &self.cast, &self.features, &canvas);

        let out = &mut BufWriter::new(out);
        svg::begin(out, canvas::WIDTH, captions.bottom(), captions.title())?;
        map::draw(out, &canvas, &self.features, &self.cast)?;
        captions.draw(out)?;
        writeln!(out, "</svg>")?;
        out.flush()
    }
}
