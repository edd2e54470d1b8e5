//! Particle swarm crowds.

mod footing;
mod parameters;
mod systems;

pub use parameters::{Swarm, SwarmObjective};

use super::{CrowdModel, Pedestrian, order::add_model};
use crate::{agent::component_checks, runtime::require};
use bevy::prelude::*;

pub(super) fn plugin(app: &mut App) {
    app.register_type::<Swarm>().init_resource::<systems::Shared>();
    require::<Pedestrian, systems::Memory>(app);
    component_checks::on_change::<Swarm>(app);
    add_model(app, CrowdModel::Swarm, (systems::share, systems::walk).chain());
}
