//! The stages that every agent goes through, whatever its behaviours.

mod blend;
mod integrate;
mod poses;
mod prepare;
mod sync;

use crate::{
    SteeringSystems,
    outbox::Deliver,
    schedule::{AddToTick, TickSchedule},
    validate::Checks,
};
use bevy::prelude::*;

pub(crate) fn plugin(app: &mut App) {
    app.init_resource::<sync::BetweenTicks>().add_to_tick((
        prepare::take_in.before(Checks).in_set(SteeringSystems::Prepare),
        blend::blend.in_set(SteeringSystems::Blend),
        integrate::integrate.in_set(SteeringSystems::Integrate),
        sync::show_tick.before(Deliver).in_set(SteeringSystems::Sync),
    ));
    if app.world().resource::<TickSchedule>().is_fixed() {
        app.add_systems(FixedFirst, sync::undo_interpolation).add_systems(
            RunFixedMainLoop,
            sync::interpolate.in_set(RunFixedMainLoopSystems::AfterFixedMainLoop),
        );
    }
}
