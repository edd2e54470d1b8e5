//! Four models of how people move in a crowd. [`Pedestrian`] picks one.

pub(crate) mod avoidance;
mod goal;
mod intent;
mod kin;
mod order;
mod preferred_velocity;
mod wishes;

pub(crate) mod floor_field;
pub(crate) mod personal_space;
mod social_force;
mod swarm;

pub use crate::agent::{CrowdModel, Pedestrian};
pub use floor_field::*;
pub use kin::Kin;
pub use personal_space::*;
pub use social_force::*;
pub use swarm::*;

pub(crate) use intent::Intent;

use crate::{
    agent::component_checks,
    runtime::{AddToTick, DeclareSearchRadius, SteeringSystems, require},
};
use avoidance::AvoidanceSystems;
use bevy::prelude::*;
use goal::Goal;
use intent::InUse;
use order::Walk;
use preferred_velocity::wish;
use wishes::Wishes;

pub(crate) fn plugin(app: &mut App) {
    use CrowdModel::*;
    avoidance::plugin(app);
    let order =
        (Walk::Intend, Walk::By(SocialForce), Walk::By(FloorField), Walk::By(PersonalSpace), Walk::By(Swarm));
    let announce = intent::announce.run_if(any_with_component::<Pedestrian>);
    app.register_type::<Pedestrian>()
        .register_type::<Kin>()
        .init_resource::<InUse>()
        .init_resource::<Wishes>()
        .configure_tick(order.chain().after(AvoidanceSystems).in_set(SteeringSystems::Avoid))
        .add_to_tick((
            announce
                .in_set(DeclareSearchRadius)
                .ambiguous_with(DeclareSearchRadius)
                .in_set(SteeringSystems::Neighbours),
            (
                intent::intend.run_if(intent::any_now_or_before),
                kin::care.run_if(any_with_component::<Kin>),
                wishes::note.run_if(any_with_component::<Pedestrian>),
            )
                .chain()
                .in_set(Walk::Intend),
        ));
    require::<Pedestrian, Intent>(app);
    component_checks::on_change::<Pedestrian>(app);
    component_checks::on_change::<Kin>(app);
    for model in [social_force::plugin, floor_field::plugin, personal_space::plugin, swarm::plugin] {
        model(app);
    }
}
