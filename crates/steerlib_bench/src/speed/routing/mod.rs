//! What routes cost: searches, changes to the walls, a burst of orders, large maps and a chase.

pub mod burst;
mod changes;
mod chase;
mod maps;
mod scaling;
mod searches;
mod solver;

use super::{peers::Peers, targets::Targets};
use crate::manual::Section;
use maps::place;
pub use maps::{CELL, rooms_with_trips};

pub fn measure(rounds: u32, peers: &Peers, targets: &mut Targets) -> Section {
    let mut section = Section::default();
    searches::measure(rounds, peers, &mut section, targets);
    changes::measure(rounds, &mut section, targets);
    burst::measure(rounds, &mut section, targets);
    scaling::measure(rounds, &mut section, targets);
    chase::measure(rounds, &mut section);
    section
}
