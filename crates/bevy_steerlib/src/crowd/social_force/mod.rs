//! People who push each other away.

mod parameters;
mod systems;

pub use parameters::SocialForce;

use super::{CrowdModel, order::add_model};
use crate::agent::component_checks;
use bevy::prelude::*;

pub(super) fn plugin(app: &mut App) {
    app.register_type::<SocialForce>();
    component_checks::on_change::<SocialForce>(app);
    add_model(app, CrowdModel::SocialForce, systems::walk);
}
