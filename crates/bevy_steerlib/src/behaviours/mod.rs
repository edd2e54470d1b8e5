//! The built-in behaviours. Each is a component: insert it to steer, and change or remove it at any time.
//!
//! All have a `weight`, a `priority` and an `enabled` switch. Lengths that are left as `None` derive from the
//! agent's own radius, speed and acceleration.

mod arrive;
mod avoid_obstacles;
mod detour;
mod evade;
mod flee;
mod flock;
mod follow_leader;
mod follow_path;
mod follow_wall;
mod formation;
mod hide;
mod hold_speed;
mod interpose;
mod match_velocity;
mod offset_pursuit;
mod pursue;
mod queue;
mod school;
mod seek;
mod stay_on_path;
pub(crate) mod stay_within;
mod wander;

pub use arrive::Arrive;
pub use avoid_obstacles::AvoidObstacles;
pub use detour::Detour;
pub use evade::Evade;
pub use flee::Flee;
pub use flock::{Alignment, Cohesion, Flock, Separation};
pub use follow_leader::FollowLeader;
pub use follow_path::{FollowPath, PathEnded, PathMode, WaypointReached};
pub use follow_wall::{FollowWall, WallSide};
pub use formation::{Formation, FormationShape, InFormation};
pub use hide::Hide;
pub use hold_speed::HoldSpeed;
pub use interpose::Interpose;
pub use match_velocity::MatchVelocity;
pub use offset_pursuit::OffsetPursuit;
pub use pursue::Pursue;
pub use queue::Queue;
pub use school::School;
pub use seek::Seek;
pub use stay_on_path::StayOnPath;
pub use stay_within::{Region, StayWithin};
pub use wander::Wander;

use crate::{AddBehaviour, Behaviour};
use bevy::{ecs::system::ScheduleSystem, prelude::*, reflect::GetTypeRegistration};

/// The order here is the order in which proposals are added up, so changing it breaks replays.
pub(crate) fn plugin(app: &mut App) {
    app.init_resource::<stay_within::CameraView>();
    add::<StayWithin, _>(app, stay_within::steer);
    add::<StayOnPath, _>(app, stay_on_path::steer);
    add::<AvoidObstacles, _>(app, avoid_obstacles::steer);
    // It turns away from whatever comes before it, so only fences may.
    add::<Wander, _>(app, wander::steer);
    flock::plugin(app);
    add::<Seek, _>(app, seek::steer);
    add::<Flee, _>(app, flee::steer);
    add::<Arrive, _>(app, arrive::steer);
    add::<Pursue, _>(app, pursue::steer);
    add::<Evade, _>(app, evade::steer);
    add::<OffsetPursuit, _>(app, offset_pursuit::steer);
    add::<Interpose, _>(app, interpose::steer);
    add::<MatchVelocity, _>(app, match_velocity::steer);
    add::<HoldSpeed, _>(app, hold_speed::steer);
    add::<FollowLeader, _>(app, follow_leader::steer);
    add::<FollowPath, _>(app, follow_path::steer);
    add::<School, _>(app, school::steer);
    add::<Queue, _>(app, queue::steer);
    formation::plugin(app);
    add::<FollowWall, _>(app, follow_wall::steer);
    add::<Hide, _>(app, hide::steer);
    add::<Detour, _>(app, detour::steer);
}

pub(crate) fn add<B: Behaviour + GetTypeRegistration, M>(
    app: &mut App,
    system: impl IntoScheduleConfigs<ScheduleSystem, M>,
) {
    app.register_type::<B>().add_behaviour::<B, M>(system);
}
