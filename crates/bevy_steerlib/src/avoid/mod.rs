//! Keeps agents from walking into each other.

mod component;
mod errands;
mod systems;
mod wish;

pub(crate) use errands::Errands;
pub(crate) use wish::wish;

pub use component::AvoidAgents;

use crate::{
    SteeringSystems,
    schedule::{AddToTick, Announce},
    tick::Move,
    watch,
};
use bevy::prelude::*;

/// The systems that put avoidance in place of the blended velocities.
#[derive(SystemSet, Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Dodge;

pub(crate) fn plugin(app: &mut App) {
    let systems = (
        systems::announce.in_set(Announce).ambiguous_with(Announce).in_set(SteeringSystems::Neighbours),
        (systems::enter, systems::decide, systems::dodge)
            .chain()
            .in_set(Dodge)
            .in_set(SteeringSystems::Avoid),
        systems::part.after(Move).in_set(SteeringSystems::Integrate),
    );
    app.register_type::<AvoidAgents>()
        .init_resource::<systems::Avoidance>()
        .add_to_tick(systems.distributive_run_if(any_with_component::<AvoidAgents>));
    watch::changes::<AvoidAgents>(app);
}
