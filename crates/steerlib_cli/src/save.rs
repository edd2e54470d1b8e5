//! Writes the state at the end of a run.

use crate::{
    recorder::Recorder,
    simulation::{Frame, Simulation},
};
use bevy_steerlib::SteeringState;
use std::io::{self, Write};

pub struct Save;

impl Recorder for Save {
    fn wants(&self, _: u64) -> bool {
        false
    }

    fn record(&mut self, _: &Frame, _: &mut dyn Write) -> io::Result<()> {
        Ok(())
    }

    fn finish(&mut self, simulation: &mut Simulation, out: &mut dyn Write) -> io::Result<()> {
        out.write_all(&SteeringState::capture(simulation.world_mut()).to_bytes().map_err(io::Error::other)?)
    }
}
