use crate::{behaviours::Arrive, navigation::Journey, steering::Targets};
use bevy::{ecs::query::QueryData, prelude::*};
use steerlib::route::Route;

/// The behaviours that send an agent to a place where it will stop.
#[derive(QueryData)]
pub(crate) struct Goal {
    entity: Entity,
    arrive: Option<&'static Arrive>,
    journey: Option<&'static Journey>,
}

impl GoalItem<'_, '_> {
    pub fn route(&self) -> Option<&Route> {
        self.journey?.route()
    }

    /// That place, as seen from `position`. It may lie beyond an edge of a wrapping world.
    #[inline(always)]
    pub fn goal(&self, position: Vec2, targets: &Targets) -> Option<Vec2> {
        self.route().map(Route::goal).or_else(|| {
            let target = self.arrive.filter(|arrive| arrive.enabled)?.target;
            Some(position + targets.sight(self.entity, position, target)?.offset)
        })
    }
}
