//! What every other folder builds on: the schedule, settings, range checks and threads. It knows no agent.

#[macro_use]
mod macros;

pub(crate) mod frames;
pub(crate) mod stored;
pub mod validate;

mod camera_view;
mod ordered_commands;
mod query_parts;
mod requirements;
mod schedule;
mod settings;
mod warn_once;
mod workers;

pub use schedule::SteeringSystems;
pub use settings::{Bounds, SteeringSettings};

pub(crate) use camera_view::CameraView;
pub(crate) use frames::Frames;
pub(crate) use ordered_commands::{ApplyOrderedCommands, OrderedCommands};
pub(crate) use requirements::require;
pub(crate) use schedule::{AddToTick, DeclareSearchRadius, TickSchedule};
pub(crate) use settings::TICK_RATES;
pub(crate) use warn_once::WarnOnce;
pub(crate) use workers::{OnMainThread, SharedBatches, Workers};

use bevy::{ecs::schedule::InternedScheduleLabel, prelude::*};

pub(crate) fn plugin(app: &mut App, schedule: InternedScheduleLabel) {
    app.init_resource::<CameraView>().init_resource::<SharedBatches>();
    schedule::configure(app, schedule);
    ordered_commands::plugin(app);
    settings::plugin(app);
}
