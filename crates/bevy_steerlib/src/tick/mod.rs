//! The stages that every agent goes through, whatever its behaviours.

mod blend;
mod diagnostics;
mod integrate;
mod poses;
mod preferred_velocity;
mod prepare;
mod sync;

pub use diagnostics::SteeringDiagnosticsPlugin;

pub(crate) use sync::Interpolation;

use crate::{
    agent::{Blending, ComponentChecks, RecordProposals},
    runtime::{AddToTick, ApplyOrderedCommands, OnMainThread, SteeringSystems, TickSchedule},
    steering::Facing,
};
use bevy::prelude::*;

/// The systems that move and turn each agent by itself.
#[derive(SystemSet, Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct MoveAgents;

/// The system that writes the true poses at the end of a tick.
#[derive(SystemSet, Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct WriteTransforms;

/// How many ticks have run, since the app or its scenario started.
#[derive(Resource, Clone, Copy, Default)]
pub(crate) struct TickCount(pub u64);

fn count(mut ticks: ResMut<TickCount>, mut interpolation: ResMut<Interpolation>, _: OnMainThread) {
    (ticks.0, interpolation.has_moved) = (ticks.0 + 1, true);
}

pub(crate) fn plugin(app: &mut App) {
    app.init_resource::<Interpolation>().init_resource::<TickCount>().add_to_tick((
        (sync::write_children, prepare::read_transforms)
            .chain()
            .before(ComponentChecks)
            .in_set(SteeringSystems::Prepare),
        blend::start_records
            .run_if(any_with_component::<RecordProposals>)
            .after(ComponentChecks)
            .in_set(SteeringSystems::Prepare),
        (
            blend::arbitrate.run_if(any_with_component::<Blending>),
            preferred_velocity::record.run_if(any_with_component::<RecordProposals>),
            blend::blend,
        )
            .chain()
            .in_set(SteeringSystems::Blend),
        (count, integrate::integrate, integrate::face.run_if(any_with_component::<Facing>))
            .chain()
            .in_set(MoveAgents)
            .in_set(SteeringSystems::Integrate),
        sync::write_tick.in_set(WriteTransforms).before(ApplyOrderedCommands).in_set(SteeringSystems::Sync),
    ));
    if app.world().resource::<TickSchedule>().is_fixed() {
        app.add_systems(FixedFirst, sync::undo_interpolation).add_systems(
            RunFixedMainLoop,
            sync::interpolate.in_set(RunFixedMainLoopSystems::AfterFixedMainLoop),
        );
    }
}
