//! Groups that move in formation.

mod anchor;
mod lead;
mod member;
mod slots;
mod trail;

pub use anchor::{Formation, FormationShape};
pub use lead::{SharesLead, TookLead};
pub use member::InFormation;

use crate::{
    agent::component_checks,
    runtime::{AddToTick, SteeringSystems},
    steering::{add_built_in, register},
    tick::MoveAgents,
};
use bevy::prelude::*;

pub(super) fn plugin(app: &mut App) {
    app.register_type::<Formation>().register_type::<SharesLead>();
    component_checks::on_change::<SharesLead>(app);
    component_checks::on_change::<Formation>(app);
    register::add_in_order(app, slots::assign.run_if(any_with_component::<InFormation>));
    add_built_in::<InFormation, _>(app, member::steer);
    let face_ahead = member::face_ahead.run_if(any_with_component::<InFormation>);
    app.add_to_tick(face_ahead.before(MoveAgents).in_set(SteeringSystems::Integrate));
}
