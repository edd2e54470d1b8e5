//! The stages that every agent goes through, whatever its behaviours.

mod blend;
mod integrate;
mod poses;
mod prepare;
mod sync;

use crate::{
    Blending, Facing, RecordProposals, SteeringSystems,
    outbox::Deliver,
    schedule::{AddToTick, TickSchedule},
    watch::Checks,
};
use bevy::prelude::*;

/// The systems that move and turn each agent by itself.
#[derive(SystemSet, Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Move;

/// The system that writes the true poses at the end of a tick.
#[derive(SystemSet, Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Show;

pub(crate) fn plugin(app: &mut App) {
    app.init_resource::<sync::BetweenTicks>().add_to_tick((
        prepare::take_in.before(Checks).in_set(SteeringSystems::Prepare),
        blend::start_records
            .run_if(any_with_component::<RecordProposals>)
            .after(Checks)
            .in_set(SteeringSystems::Prepare),
        (blend::arbitrate.run_if(any_with_component::<Blending>), blend::blend)
            .chain()
            .in_set(SteeringSystems::Blend),
        (integrate::integrate, integrate::face.run_if(any_with_component::<Facing>))
            .chain()
            .in_set(Move)
            .in_set(SteeringSystems::Integrate),
        sync::show_tick.in_set(Show).before(Deliver).in_set(SteeringSystems::Sync),
    ));
    if app.world().resource::<TickSchedule>().is_fixed() {
        app.add_systems(FixedFirst, sync::undo_interpolation).add_systems(
            RunFixedMainLoop,
            sync::interpolate.in_set(RunFixedMainLoopSystems::AfterFixedMainLoop),
        );
    }
}
