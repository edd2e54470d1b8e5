//! People who step from cell to cell.

mod floors;
mod parameters;
mod systems;

pub(crate) use floors::{FloorState, Floors, SavedFloors};

pub use parameters::{FloorField, FloorLattice, FloorNeighbourhood};

use super::{CrowdModel, Pedestrian, add_model};
use crate::{agent::component_checks, runtime::require};
use bevy::prelude::*;

pub(super) fn plugin(app: &mut App) {
    app.register_type::<FloorField>().init_resource::<Floors>();
    require::<Pedestrian, FloorState>(app);
    add_model(app, CrowdModel::FloorField, systems::walk);
    component_checks::on_change::<FloorField>(app);
}
