//! Streams every agent's position, velocity, height, facing and activity as CSV.

use crate::{recorder::Recorder, simulation::Frame};
use bevy_steerlib::steerlib::math;
use std::{
    borrow::Cow,
    io::{self, Write},
};

const COLUMNS: [&str; 10] = ["time", "id", "group", "x", "y", "vx", "vy", "z", "facing", "activity"];

pub struct Trajectories {
    every: u64,
    has_header: bool,
}

impl Trajectories {
    /// Writes a row for each agent at the start, and after `every` ticks.
    pub fn new(every: u64) -> Self {
        Self { every, has_header: false }
    }
}

impl Recorder for Trajectories {
    fn wants(&self, tick: u64) -> bool {
        !self.has_header || tick.is_multiple_of(self.every)
    }

    fn record(&mut self, frame: &Frame, out: &mut dyn Write) -> io::Result<()> {
        let mut rows = csv::Writer::from_writer(out);
        if !std::mem::replace(&mut self.has_header, true) {
            rows.write_record(COLUMNS)?;
        }
        for agent in frame.agents.iter().filter(|_| frame.tick.is_multiple_of(self.every)) {
            let (at, velocity, group) =
                (agent.position, agent.velocity, as_text(frame.groups[agent.group].name()));
            // A world with no terrain is level. Off the terrain of one that has some, the field is empty.
            let z = if frame.ground.patches().is_empty() { Some(0.0) } else { frame.ground.height(at) };
            let (facing, activity) = (math::angle(agent.facing).to_degrees(), agent.activity.to_string());
            rows.serialize((
                frame.time, agent.id, group, at.x, at.y, velocity.x, velocity.y, z, facing, activity,
            ))?;
        }
        rows.flush()
    }
}

/// Puts an apostrophe before a name that a spreadsheet would run as a formula. One that already has apostrophes
/// there gets another, so that different names stay different.
pub fn as_text(name: &str) -> Cow<'_, str> {
    let bare = name.trim_start_matches(|letter: char| letter == '\'' || letter.is_whitespace());
    if bare.starts_with(['=', '+', '-', '@']) { format!("'{name}").into() } else { name.into() }
}
