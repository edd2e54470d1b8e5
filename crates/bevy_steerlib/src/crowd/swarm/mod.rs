//! Particle swarm crowds.

mod parameters;
mod systems;

pub use parameters::{Swarm, SwarmObjective};
pub(crate) use systems::SwarmState;

use super::{CrowdModel, Pedestrian, add_model};
use crate::{agent::component_checks, runtime::require};
use bevy::prelude::*;

pub(super) fn plugin(app: &mut App) {
    app.register_type::<Swarm>().init_resource::<systems::GlobalBests>();
    require::<Pedestrian, SwarmState>(app);
    component_checks::on_change::<Swarm>(app);
    add_model(app, CrowdModel::Swarm, (systems::find_global_bests, systems::walk).chain());
}
