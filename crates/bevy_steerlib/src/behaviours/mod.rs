//! The built-in behaviours. Each is a component: insert it to steer, and change or remove it at any time.
//!
//! All have a `weight`, a `priority` and an `enabled` switch. Lengths that are left as `None` derive from the
//! agent's own radius, speed and acceleration.

mod flee;
mod flock;
mod seek;
pub(crate) mod stay_within;
mod wander;

pub use flee::Flee;
pub use flock::{Alignment, Cohesion, Flock, Separation};
pub use seek::Seek;
pub use stay_within::{Region, StayWithin};
pub use wander::Wander;

use crate::{AddBehaviour, Behaviour};
use bevy::{ecs::system::ScheduleSystem, prelude::*, reflect::GetTypeRegistration};

/// The order here is the order in which proposals are added up, so changing it breaks replays.
pub(crate) fn plugin(app: &mut App) {
    app.init_resource::<stay_within::CameraView>();
    flock::plugin(app);
    add::<Wander, _>(app, wander::steer);
    add::<Seek, _>(app, seek::steer);
    add::<Flee, _>(app, flee::steer);
    add::<StayWithin, _>(app, stay_within::steer);
}

fn add<B: Behaviour + GetTypeRegistration, M>(
    app: &mut App,
    system: impl IntoScheduleConfigs<ScheduleSystem, M>,
) {
    app.register_type::<B>().add_behaviour::<B, M>(system);
}
