//! Four models of how people move in a crowd. [`Pedestrian`] picks one.

pub(crate) mod avoidance;
mod intent;
mod kin;
mod preferred_velocity;
mod schedule;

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

pub(crate) use intent::{InUse, Intent};

use crate::{
    agent::component_checks,
    runtime::{AddToTick, DeclareSearchRadius, SteeringSystems, require},
};
use avoidance::AvoidanceSystems;
use bevy::prelude::*;
use preferred_velocity::PreferredVelocities;
use schedule::{CrowdSystems, add_model};

pub(crate) fn plugin(app: &mut App) {
    use {CrowdModel::*, CrowdSystems::*};
    avoidance::plugin(app);
    let order = (Intents, Model(SocialForce), Model(FloorField), Model(PersonalSpace), Model(Swarm));
    let declare_search_radius = intent::declare_search_radius.run_if(any_with_component::<Pedestrian>);
    app.register_type::<Pedestrian>()
        .register_type::<Kin>()
        .init_resource::<InUse>()
        .init_resource::<PreferredVelocities>()
        .configure_tick(order.chain().after(AvoidanceSystems).in_set(SteeringSystems::Avoid))
        .add_to_tick((
            declare_search_radius
                .in_set(DeclareSearchRadius)
                .ambiguous_with(DeclareSearchRadius)
                .in_set(SteeringSystems::Neighbours),
            (
                intent::gather_intents.run_if(intent::any_now_or_before),
                kin::help_relatives.run_if(any_with_component::<Kin>),
                preferred_velocity::gather.run_if(any_with_component::<Pedestrian>),
            )
                .chain()
                .in_set(Intents),
        ));
    require::<Pedestrian, Intent>(app);
    component_checks::on_change::<Pedestrian>(app);
    component_checks::on_change::<Kin>(app);
    for model in [social_force::plugin, floor_field::plugin, personal_space::plugin, swarm::plugin] {
        model(app);
    }
}
