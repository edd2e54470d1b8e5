//! Decides when an agent has arrived. Of a crowd sent to one point, only one can stand on it.

use super::{Journey, journey::Reason, progress::Progress, settlers::Settlers};
use crate::steering::{Arrived, prelude::*};
use steerlib::{math, route::Route, steer};

/// A pedestrian has arrived within this many metres, because no crowd model stops on a point.
pub(super) const PEDESTRIAN_TOLERANCE: f32 = 0.3;

/// The fraction of its area that a settled crowd is expected to fill.
const PACKING: f32 = 0.45;

/// A settler may be shoved this many times as far from the goal, so that a growing crowd comes to rest.
const SLACK: f32 = 1.3;

/// One that has a place of its own goes back once it is this many radii off it.
const POST_SLACK: f32 = 0.1;

/// One that is shoved about never stalls. It settles after this many times as long among the settlers.
const MAX_JOSTLING: f32 = 2.0;

/// One that is next to the ring round its target tries this many times as long to get in.
const RING_PATIENCE: f32 = 3.0;

/// What it takes for an agent to be at its goal.
pub(super) struct Place<'a, 'w> {
    pub target: Target,
    pub tolerance: Option<f32>,
    /// The radius that the agent takes up in a crowd.
    pub room: f32,
    /// Whether only a body can keep it away, and no force can.
    pub is_solid: bool,
    /// Whether the target is a body, round which each wants a place in the first ring.
    pub is_ring: bool,
    pub neighbours: &'a Neighbours<'w>,
    pub settlers: &'a Settlers,
}

impl Place<'_, '_> {
    /// Whether the agent should stand where it is. It triggers [`Arrived`].
    pub fn is_reached(&self, journey: &mut Journey, agent: &Subject, is_check: bool) -> bool {
        let has_lapsed = std::mem::take(&mut journey.arrival.has_lapsed);
        // A route that is to be replaced may end where the target no longer is.
        let is_known = journey.request.is_none_or(|(reason, _)| reason != Reason::Replace);
        let Some(goal) = journey.goal().filter(|_| is_known || journey.arrival.rest.is_some()) else {
            return false;
        };
        if journey
            .arrival
            .rest
            .is_some_and(|rest| self.stays(agent, goal, rest, journey.arrival.company, is_check))
            && !self.straggles(journey, agent, goal)
        {
            return true;
        }
        let is_partial = journey.route().is_some_and(Route::is_partial);
        let is_there = journey.link.is_none() && self.settles(journey, agent, goal, is_check);
        let arrival = &mut journey.arrival;
        arrival.rest = is_there.then_some(goal.distance(agent.position).max(self.tolerance.unwrap_or(0.0)));
        if is_there {
            (arrival.company, arrival.jostled, journey.progress) =
                (self.settlers.company(goal) as u32, 0.0, default());
        }
        if is_there && !is_partial {
            // One that keeps up with a moving target has not arrived again.
            let is_same = std::mem::replace(&mut arrival.target, self.target) == self.target;
            let keeps_up = has_lapsed && is_same && journey.tracking.velocity != Vec2::ZERO;
            if arrival.reached.is_none() && !keeps_up {
                agent.trigger(Arrived { entity: agent.entity, target: self.target });
            }
            arrival.reached = arrival.reached.or(Some(goal));
        }
        is_there
    }

    /// Whether one that came to rest at the distance `rest` stays. It walks on if it was shoved away, or has room to.
    fn stays(&self, agent: &Subject, goal: Vec2, rest: f32, company: u32, is_check: bool) -> bool {
        let (distance, tolerance, slack) =
            (goal.distance(agent.position), self.tolerance.unwrap_or(0.0), POST_SLACK * self.room);
        let now = self.settlers.company(goal);
        if (self.is_ring || now <= 1) && rest <= tolerance.max(slack) {
            return distance <= if self.is_ring { tolerance } else { SLACK * tolerance } + slack;
        }
        // In a crowd that has not thinned, one who moved up would only push another out.
        let may_move_up = self.is_solid && is_check && (now <= 1 || self.is_ring && now < company as usize);
        distance <= SLACK * rest + self.room && !(may_move_up && self.has_room(agent, goal))
    }

    fn settles(&self, journey: &mut Journey, agent: &Subject, goal: Vec2, is_check: bool) -> bool {
        let (offset, distance) = (goal - agent.position, goal.distance(agent.position));
        let in_sight = journey.last_route().is_some_and(Route::is_on_last_leg);
        if in_sight && steer::has_arrived(agent, offset, journey.tracking.velocity, self.tolerance) {
            return true;
        }
        let is_by_ring = self.is_ring && distance < self.tolerance.unwrap_or(0.0) + 1.5 * self.room;
        let patience = if is_by_ring { RING_PATIENCE } else { 1.0 };
        let (stall, count) = (journey.progress.stall(agent) / patience, self.settlers.count(goal));
        if in_sight
            && stall > 0.3
            && distance < 3.0 * self.room
            && (!self.is_solid || self.is_taken(agent, goal))
        {
            return true;
        }

        let fills_in = in_sight && !self.is_ring && distance <= self.crowd_radius(count + 1);
        let jostled = &mut journey.arrival.jostled;
        let meets_crowd = count > 0
            && (fills_in || stall > 0.9 || is_check || *jostled > 0.0)
            && self.neighbours.of(agent, 4.0 * self.room).iter().any(|other| {
                self.settlers.goal_of(&other) == Some((goal, true))
                    && other.position.distance(goal) < distance
            });
        *jostled = (*jostled + if meets_crowd { agent.dt } else { -agent.dt }).max(0.0);
        meets_crowd
            && (fills_in || stall > 0.9 || *jostled > MAX_JOSTLING * patience * Progress::patience(agent))
            && !self.straggles(journey, agent, goal)
    }

    fn crowd_radius(&self, count: usize) -> f32 {
        self.room * (count as f32 / PACKING).sqrt()
    }

    /// Whether the agent is farther out than the whole crowd needs, and has room to close up.
    fn straggles(&self, journey: &Journey, agent: &Subject, goal: Vec2) -> bool {
        let reach = || self.tolerance.unwrap_or(0.0) + self.crowd_radius(self.settlers.company(goal));
        self.is_solid
            && goal.distance(agent.position) > reach()
            && journey.route().is_some_and(Route::is_on_last_leg)
            && self.has_room(agent, goal)
    }

    /// Whether someone is on the `goal` who has no other to go to.
    fn is_taken(&self, agent: &Subject, goal: Vec2) -> bool {
        self.neighbours.within(goal, 7.0 * self.room).except(agent.entity).iter().any(|other| {
            let width = 1.1 * (agent.radius + other.radius);
            other.distance() < width
                && self.settlers.goal_of(&other).is_none_or(|(theirs, _)| theirs.distance(goal) < width)
        })
    }

    /// Whether the agent could take a step towards the `goal`.
    fn has_room(&self, agent: &Subject, goal: Vec2) -> bool {
        let step = math::limit(goal - agent.position, agent.radius);
        let others = self.neighbours.of(agent, 8.0 * agent.radius);
        others.iter().all(|other| other.offset.distance(step) >= agent.radius + other.radius)
    }
}
