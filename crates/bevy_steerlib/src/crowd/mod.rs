//! Four models of how people move in a crowd. [`Pedestrian`] picks one.

mod intent;
mod kin;
mod order;
mod wishes;

pub(crate) mod floor_field;
pub(crate) mod personal_space;
mod social_force;
mod swarm;

pub use crate::pedestrian::{CrowdModel, Pedestrian};
pub use floor_field::*;
pub use kin::Kin;
pub use personal_space::*;
pub use social_force::*;
pub use swarm::*;

pub(crate) use intent::Intent;

use crate::{
    SteeringSystems,
    avoid::Dodge,
    requirements::require,
    schedule::{AddToTick, Announce},
    watch,
};
use bevy::prelude::*;
use intent::InUse;
use order::Walk;
use wishes::Wishes;

pub(crate) fn plugin(app: &mut App) {
    use CrowdModel::*;
    let order =
        (Walk::Intend, Walk::By(SocialForce), Walk::By(FloorField), Walk::By(PersonalSpace), Walk::By(Swarm));
    let announce = intent::announce.run_if(any_with_component::<Pedestrian>);
    app.register_type::<Pedestrian>()
        .register_type::<Kin>()
        .init_resource::<InUse>()
        .init_resource::<Wishes>()
        .configure_tick(order.chain().after(Dodge).in_set(SteeringSystems::Avoid))
        .add_to_tick((
            announce.in_set(Announce).ambiguous_with(Announce).in_set(SteeringSystems::Neighbours),
            (
                intent::intend.run_if(intent::any_now_or_before),
                kin::care.run_if(any_with_component::<Kin>),
                wishes::note.run_if(any_with_component::<Pedestrian>),
            )
                .chain()
                .in_set(Walk::Intend),
        ));
    require::<Pedestrian, Intent>(app);
    watch::changes::<Pedestrian>(app);
    watch::changes::<Kin>(app);
    for model in [social_force::plugin, floor_field::plugin, personal_space::plugin, swarm::plugin] {
        model(app);
    }
}
