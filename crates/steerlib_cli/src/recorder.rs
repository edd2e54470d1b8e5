use crate::simulation::{Frame, Simulation};
use std::io::{self, Write};

/// Turns a run into one output.
pub trait Recorder {
    /// Whether it needs the frame after `tick`. Tick 0 is the start.
    fn wants(&self, _tick: u64) -> bool {
        true
    }

    /// Takes in a frame that it wanted.
    fn record(&mut self, frame: &Frame, out: &mut dyn Write) -> io::Result<()>;

    /// Writes whatever had to wait for the end of the run.
    fn finish(&mut self, _simulation: &mut Simulation, _out: &mut dyn Write) -> io::Result<()> {
        Ok(())
    }
}
