//! Keeps agents from walking into each other.

mod component;
mod systems;

pub use component::AvoidAgents;
pub(crate) use systems::Avoidance;

use crate::{
    agent::{Avoider, component_checks},
    runtime::{AddToTick, DeclareSearchRadius, SteeringSystems},
    tick::MoveAgents,
};
use bevy::prelude::*;

/// The systems that put avoidance in place of the blended velocities.
#[derive(SystemSet, Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct AvoidanceSystems;

pub(crate) fn plugin(app: &mut App) {
    let systems = (
        systems::declare_search_radius
            .in_set(DeclareSearchRadius)
            .ambiguous_with(DeclareSearchRadius)
            .in_set(SteeringSystems::Neighbours),
        (systems::gather_agents, systems::solve_orca, systems::apply_velocities)
            .chain()
            .in_set(AvoidanceSystems)
            .in_set(SteeringSystems::Avoid),
        systems::resolve_overlaps
            .run_if(any_with_component::<AvoidAgents>)
            .after(MoveAgents)
            .in_set(SteeringSystems::Integrate),
    );
    app.register_type::<AvoidAgents>()
        .init_resource::<Avoidance>()
        .add_to_tick(systems.distributive_run_if(any_with_component::<Avoider>));
    component_checks::on_change::<AvoidAgents>(app);
}
