//! When each model takes its turn in a tick.

use super::{CrowdModel, intent::InUse};
use crate::runtime::AddToTick;
use bevy::{ecs::system::ScheduleSystem, prelude::*};

/// The parts of the `Avoid` stage for pedestrians, in order.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Walk {
    /// Works out each [`Intent`].
    Intend,
    /// One model turns the intents of its pedestrians into velocities.
    By(CrowdModel),
}

/// Runs `systems` while anyone walks by `model`, and for one tick more, in which they can drop what they keep.
pub(super) fn add_model<M>(
    app: &mut App,
    model: CrowdModel,
    systems: impl IntoScheduleConfigs<ScheduleSystem, M>,
) {
    app.add_to_tick(systems.run_if(move |in_use: Res<InUse>| in_use.lately(model)).in_set(Walk::By(model)));
}
