//! Couples that take turns to fetch food and to guard their young.

mod component;
mod events;
mod family;
mod outlook;
mod roles;
mod roll;
mod route;
mod trip;
mod walk;

pub use events::{CameHome, FoundFood, Sated, SetOff};
pub use family::{PartnerOf, Partnered};
pub use roles::FamilyRole;

pub use component::{Forage, ForagePhase};

use crate::{
    agent::ComponentChecks,
    runtime::{AddToTick, SteeringSystems},
    steering::add_built_in,
};
use bevy::prelude::*;

pub(super) fn plugin(app: &mut App) {
    let found = roles::notice.run_if(any_with_component::<FamilyRole>).after(ComponentChecks);
    app.register_type::<PartnerOf>()
        .register_type::<Partnered>()
        .register_type::<FamilyRole>()
        .init_resource::<roll::Roll>()
        .add_to_tick(found.in_set(SteeringSystems::Prepare));
    add_built_in::<Forage, _>(app, (roll::call, trip::steer).chain());
}
