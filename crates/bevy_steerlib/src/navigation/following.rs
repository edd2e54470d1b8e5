//! Keeps the end of a route on its target.

use super::{Journey, journey::Reason};
use crate::steering::{Sighting, prelude::*};
use steerlib::route::Route;

/// Until its last leg, a route's end may lag behind the target by this many radii.
const MAX_LAG: f32 = 2.0;

/// A target that jumps by more than this many radii, and by this fraction of the way that is left, is a new order.
const NEW_ORDER: (f32, f32) = (4.0, 0.3);

/// A route is searched again once following its target has added this fraction of what is left.
const MAX_DRIFT: f32 = 0.25;

impl Journey {
    /// Takes in where the target is now. At a periodic check, it also takes in any wall that has moved its goal.
    pub(super) fn track(&mut self, agent: &Subject, target: &Sighting, walls: &Walls, is_check: bool) {
        let walls = walls.for_layers(agent.layers);
        let Self { tracking, route, .. } = self;
        tracking.observe(agent, target, is_check);
        let lag = if route.as_ref().is_some_and(|route| !route.is_on_last_leg()) {
            MAX_LAG * agent.radius
        } else {
            0.0
        };
        if !is_check && tracking.followed.is_some_and(|followed| followed.distance(target.position) <= lag) {
            return;
        }
        let goal = walls.free(target.position, agent.radius);
        tracking.followed = Some(target.position);
        let jump = tracking.goal.replace(goal).map_or(0.0, |old| old.distance(goal));
        if jump > 0.0 {
            self.arrival.follow(goal, agent.radius);
        }

        let remaining = route.as_ref().map_or(0.0, |route| route.remaining(walls, agent.position));
        if jump > (NEW_ORDER.0 * agent.radius).max(NEW_ORDER.1 * remaining) {
            (self.route, self.no_route_for, self.has_reported_no_route) = (None, None, false);
            (self.progress, tracking.is_moving, tracking.has_moved) = default();
        } else if let Some(destination) = route.as_ref().and_then(Route::destination) {
            // Such a route cannot follow its target.
            let allowed = if tracking.is_moving { MAX_DRIFT * remaining } else { 0.0 };
            if destination.distance(target.position).min(destination.distance(goal))
                > allowed.max(MAX_LAG * agent.radius)
            {
                self.ask(Reason::Refresh);
            }
        } else if let Some(route) = route {
            if jump > 0.0 && !route.move_goal(walls, agent.position, goal, agent.radius) {
                // For a target in a wall, the route may end on another side of it, and still be good.
                return self.ask(if walls.contains(target.position) {
                    Reason::Refresh
                } else {
                    Reason::Replace
                });
            }
            let now = route.remaining(walls, agent.position);
            self.progress.shift(now - remaining);
            // Once the target has come to rest, even a little drift is worth a search.
            let allowed = if tracking.is_moving { MAX_DRIFT * now } else { 0.0 };
            if route.drift() > allowed.max(MAX_LAG * agent.radius) {
                self.ask(Reason::Refresh);
            }
        }
    }
}
