//! The built-in behaviours. Each is a component: insert it to steer, and change or remove it at any time.
//!
//! All have a `weight`, a `priority` and an `enabled` switch. Lengths that are left as `None` derive from the
//! agent's own radius, speed and acceleration. To find a way among walls, see [`NavigateTo`](crate::NavigateTo).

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
mod hold_course;
mod hold_speed;
mod interpose;
mod match_velocity;
mod offset_pursuit;
mod pursue;
mod queue;
mod school;
mod seek;
mod stay_on_path;
mod stay_within;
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
pub use hold_course::HoldCourse;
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

use crate::behaviour::add_built_in;
use bevy::prelude::*;

/// The order here is the order in which proposals are added up, so changing it breaks replays.
pub(crate) fn plugin(app: &mut App) {
    add_built_in::<StayWithin, _>(app, stay_within::steer);
    add_built_in::<StayOnPath, _>(app, stay_on_path::steer);
    add_built_in::<AvoidObstacles, _>(app, avoid_obstacles::steer);
    // It turns away from whatever comes before it, so only fences may.
    add_built_in::<Wander, _>(app, wander::steer);
    flock::plugin(app);
    add_built_in::<Seek, _>(app, seek::steer);
    add_built_in::<Flee, _>(app, flee::steer);
    add_built_in::<Arrive, _>(app, arrive::steer);
    add_built_in::<Pursue, _>(app, pursue::steer);
    add_built_in::<Evade, _>(app, evade::steer);
    add_built_in::<OffsetPursuit, _>(app, offset_pursuit::steer);
    add_built_in::<Interpose, _>(app, interpose::steer);
    add_built_in::<MatchVelocity, _>(app, match_velocity::steer);
    add_built_in::<HoldSpeed, _>(app, hold_speed::steer);
    add_built_in::<FollowLeader, _>(app, follow_leader::steer);
    add_built_in::<FollowPath, _>(app, follow_path::steer);
    add_built_in::<School, _>(app, school::steer);
    add_built_in::<Queue, _>(app, queue::steer);
    formation::plugin(app);
    add_built_in::<FollowWall, _>(app, follow_wall::steer);
    add_built_in::<Hide, _>(app, hide::steer);
    add_built_in::<Detour, _>(app, detour::steer);
    add_built_in::<HoldCourse, _>(app, hold_course::steer);
}
