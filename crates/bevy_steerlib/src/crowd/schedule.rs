use super::intent::InUse;
use crate::{agent::CrowdModel, runtime::AddToTick};
use bevy::{ecs::system::ScheduleSystem, prelude::*};

/// The parts of the `Avoid` stage for pedestrians, in order.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum CrowdSystems {
    /// Works out each [`Intent`](super::Intent).
    Intents,
    /// One model turns the intents of its pedestrians into velocities.
    Model(CrowdModel),
}

/// Runs `systems` while anyone walks by `model`, and for one tick more, in which they can drop what they keep.
pub(super) fn add_model<M>(
    app: &mut App,
    model: CrowdModel,
    systems: impl IntoScheduleConfigs<ScheduleSystem, M>,
) {
    app.add_to_tick(
        systems
            .run_if(move |in_use: Res<InUse>| in_use.now_or_before(model))
            .in_set(CrowdSystems::Model(model)),
    );
}
