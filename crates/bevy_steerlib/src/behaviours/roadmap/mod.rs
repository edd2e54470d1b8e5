//! Routes that keep to a graph, in place of the shortest.

mod component;
mod follow;
mod graph;

pub use component::{Roadmap, RoadmapKind};
pub use follow::FollowRoadmap;
pub(crate) use graph::RoadmapGraph;

use crate::{
    agent::component_checks,
    runtime::{AddToTick, SteeringSystems, require},
    steering::add_built_in,
    world::IndexWalls,
};
use bevy::prelude::*;

pub(super) fn plugin(app: &mut App) {
    let update = graph::update.after(IndexWalls);
    app.register_type::<Roadmap>().add_to_tick(update.in_set(SteeringSystems::Prepare));
    require::<Roadmap, RoadmapGraph>(app);
    component_checks::in_scenarios::<Roadmap>(app);
    add_built_in::<FollowRoadmap, _>(app, follow::steer);
}
