//! What every behaviour, built in or not, is written against: the trait, neighbours, targets and facing.

pub(crate) mod prelude;
pub(crate) mod register;

mod behaviour;
mod facing;
mod neighbours;
mod propose;
mod steer;
mod subject;
mod targets;

pub use behaviour::Behaviour;
pub use facing::{Facing, FacingMode};
pub use neighbours::{Neighbour, Neighbours, Search};
pub use register::AddBehaviour;
pub use steer::Steer;
pub use subject::Subject;
pub use targets::{Arrived, Beacon, Sighting, Target, TargetLost, Targets};

pub(crate) use neighbours::Snapshot;
pub(crate) use register::add_built_in;
pub(crate) use targets::{Arrival, Beacons};

use bevy::prelude::*;

pub(crate) fn plugin(app: &mut App) {
    facing::plugin(app);
    neighbours::plugin(app);
    targets::plugin(app);
}
