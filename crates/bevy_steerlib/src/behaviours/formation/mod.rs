//! Groups that march in a shape.

mod anchor;
mod arrange;
mod member;

pub use member::InFormation;

pub use anchor::{Formation, FormationShape};

use crate::{
    behaviour::{self, add_built_in},
    watch,
};
use bevy::prelude::*;

pub(super) fn plugin(app: &mut App) {
    app.register_type::<Formation>();
    watch::changes::<Formation>(app);
    behaviour::add_in_turn(app, arrange::arrange.run_if(any_with_component::<InFormation>));
    add_built_in::<InFormation, _>(app, member::steer);
}
