//! Particle swarm crowds.

mod footing;
mod parameters;
mod systems;

pub use parameters::{Swarm, SwarmObjective};

use super::{CrowdModel, Pedestrian, order::add_model};
use crate::{requirements::require, watch};
use bevy::prelude::*;

pub(super) fn plugin(app: &mut App) {
    app.register_type::<Swarm>().init_resource::<systems::Shared>();
    require::<Pedestrian, systems::Memory>(app);
    watch::changes::<Swarm>(app);
    add_model(app, CrowdModel::Swarm, (systems::share, systems::walk).chain());
}
