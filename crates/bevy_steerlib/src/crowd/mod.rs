//! Four models of how people move in a crowd. [`Pedestrian`] picks one.

mod intent;
mod kin;
mod pedestrian;
mod wishes;

pub(crate) mod floor_field;
pub(crate) mod personal_space;
mod social_force;
mod swarm;

pub use floor_field::*;
pub use kin::Kin;
pub use pedestrian::{CrowdModel, Pedestrian};
pub use personal_space::*;
pub use social_force::*;
pub use swarm::*;

pub(crate) use intent::Intent;

use crate::{SteeringSystems, avoid::Dodge, neighbours::Announce, schedule::AddToTick, validate};
use bevy::{ecs::system::ScheduleSystem, prelude::*};
use intent::InUse;
use wishes::Wishes;

/// The parts of the `Avoid` stage for pedestrians, in order.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Walk {
    /// Works out each [`Intent`].
    Intend,
    /// One model turns the intents of its pedestrians into velocities.
    By(CrowdModel),
}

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
    validate::watch::<Pedestrian>(app);
    validate::watch::<Kin>(app);
    for model in [social_force::plugin, floor_field::plugin, personal_space::plugin, swarm::plugin] {
        model(app);
    }
}

/// Runs `systems` while anyone walks by `model`, and for one tick more, in which they can drop what they keep.
fn add_model<M>(app: &mut App, model: CrowdModel, systems: impl IntoScheduleConfigs<ScheduleSystem, M>) {
    app.add_to_tick(systems.run_if(move |in_use: Res<InUse>| in_use.lately(model)).in_set(Walk::By(model)));
}
