//! Groups that march in a shape.

mod anchor;
mod arrange;
mod member;

pub use member::InFormation;

pub use anchor::{Formation, FormationShape};

use crate::{
    agent::component_checks,
    steering::{add_built_in, register},
};
use bevy::prelude::*;

pub(super) fn plugin(app: &mut App) {
    app.register_type::<Formation>();
    component_checks::on_change::<Formation>(app);
    register::add_in_order(app, arrange::arrange.run_if(any_with_component::<InFormation>));
    add_built_in::<InFormation, _>(app, member::steer);
}
