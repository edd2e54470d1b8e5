use super::{Blocked, NoRoute};
use crate::steering::prelude::*;
use steerlib::{
    route::{Answer, Route, Trip},
    steer,
};

/// An agent looks for shortcuts, and checks that its way is still open, once in this many ticks.
const SHORTCUT_INTERVAL: u8 = 4;

/// How [`NavigateTo`](super::NavigateTo) is getting on.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// fn log_next_turns(journeys: Query<&Journey>) {
///     for route in journeys.iter().filter_map(Journey::route) {
///         info!("making for {:?}", route.points().next());
///     }
/// }
/// # App::new().add_plugins((MinimalPlugins, SteeringPlugin::default())).add_systems(Update, log_next_turns).update();
/// ```
#[derive(Component, Reflect, Clone, Debug, Default)]
#[reflect(opaque, Component, Debug)]
#[type_path = "bevy_steerlib::navigate::journey"]
#[component(clone_behavior = Ignore)]
#[doc(alias = "navigation state", alias = "NavigationState")]
pub struct Journey {
    /// The target's position, and the nearest place to it that the body fits.
    pub(super) goal: Option<(Vec2, Vec2)>,
    route: Option<Route>,
    /// The goal and the router's epoch that the route, or the lack of one, holds for.
    planned: Option<(Vec2, u32)>,
    pub(super) request: Request,
    /// Where the agent stood when it was told that there is no route.
    no_route_at: Option<Vec2>,
    told_no_route: bool,
    /// How far from the goal it has come to rest.
    pub(super) rest: Option<f32>,
    /// The goal of its last arrival, for as long as that stands.
    pub(super) reached: Option<Vec2>,
    pub(super) announced: bool,
    /// The least that has been left of the route lately, and the seconds since that fell.
    best: Option<f32>,
    pub(super) stalled: f32,
    /// Ticks until the next glance.
    glance: u8,
    /// The epoch in which the goal was fitted among the walls.
    fitted: Option<u32>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) enum Request {
    #[default]
    None,
    Wanted,
    Queued,
}

impl Journey {
    /// The route that the agent is following, if it has one.
    pub fn route(&self) -> Option<&Route> {
        self.route.as_ref()
    }

    /// Whether it is waiting for a search. It follows its old route meanwhile, if it has one.
    pub fn is_planning(&self) -> bool {
        self.request != Request::None
    }

    /// Takes in where the target is now.
    pub(super) fn aim(&mut self, agent: &Subject, target: Vec2, walls: &Walls, epoch: u32) {
        if self.goal.is_some_and(|(old, _)| old == target) && self.fitted == Some(epoch) {
            return;
        }
        let goal = walls.free(target, agent.radius);
        (self.goal, self.fitted) = (Some((target, goal)), Some(epoch));
        if self.reached.take_if(|reached| reached.distance(goal) > 0.5 * agent.radius).is_some() {
            (self.rest, self.announced) = (None, false);
        }
        let Some((planned, _)) = self.planned else { return };
        // A goal that drifts keeps its route, for as long as the drift is small beside what is left.
        let slack = agent.radius.max(0.1 * self.best.unwrap_or(0.0));
        if planned.distance(goal) <= slack && walls.is_clear(planned, goal, 0.0) {
            self.route.iter_mut().for_each(|route| route.set_goal(goal));
            return;
        }
        if planned.distance(goal) > 3.0 * slack {
            (self.route, self.told_no_route) = (None, false);
        }
        (self.planned, self.no_route_at, self.best, self.stalled) = (None, None, None, 0.0);
    }

    /// The velocity along the route, or `None` while there is none. It reports the agent's status.
    pub(super) fn walk(
        &mut self,
        agent: &mut Subject,
        walls: &Walls,
        epoch: u32,
        passes_through: bool,
    ) -> Option<Vec2> {
        let (_, goal) = self.goal?;
        let mut is_stale = self.planned.is_none_or(|(_, planned)| planned != epoch)
            || self.no_route_at.is_some_and(|stood| stood.distance(agent.position) > 4.0 * agent.radius);
        if let Some(route) = &mut self.route {
            if self.glance == 0 || route.is_at_turn(agent) {
                let moved_on = route.look_ahead(walls, agent.position, agent.radius);
                is_stale |= !moved_on && route.is_lost(walls, agent.position, agent.radius);
                // The id spreads a crowd's glances over the ticks.
                self.glance = SHORTCUT_INTERVAL + (agent.id.get() % 3) as u8;
            }
            self.glance = self.glance.saturating_sub(1);
            let remaining = route.remaining(walls, agent.position);
            is_stale |= self.check_headway(agent, remaining);
        }
        if is_stale && self.request == Request::None {
            match Route::direct(walls, agent.position, goal, agent.radius) {
                Some(route) => self.adopt(Some(route), agent.position, goal, epoch),
                None => self.request = Request::Wanted,
            }
        }

        let Some(route) = &self.route else {
            if self.no_route_at.is_some() && !std::mem::replace(&mut self.told_no_route, true) {
                agent.trigger(NoRoute { entity: agent.entity });
            }
            agent.report(if self.no_route_at.is_some() {
                AgentStatus::NoRoute
            } else {
                AgentStatus::Planning
            });
            return None;
        };
        Some(
            if passes_through
                && route.is_on_last_leg()
                && agent.heading.dot((route.goal() - agent.position).normalize_or_zero()) > 0.9
            {
                steer::seek(agent, route.goal() - agent.position)
            } else {
                route.velocity(agent)
            },
        )
    }

    /// Returns whether it is time to look for another way: when the agent is first blocked, and then ever more seldom.
    fn check_headway(&mut self, agent: &mut Subject, remaining: f32) -> bool {
        // Someone who has been shoved back need not make up all the lost ground to count as moving.
        let best = self.best.map_or(remaining, |best| best.max(remaining - 2.0 * agent.radius));
        let before = self.stalled / patience(agent);
        (self.best, self.stalled) = if remaining < best - 0.25 * agent.radius {
            (Some(remaining), 0.0)
        } else {
            (Some(best), self.stalled + agent.dt)
        };
        let now = self.stalled / patience(agent);
        if now >= 1.0 {
            agent.report(AgentStatus::Blocked);
            if before < 1.0 {
                agent.trigger(Blocked { entity: agent.entity });
            }
        }
        now as u32 > before as u32 && (now as u32).is_power_of_two()
    }

    pub(super) fn receive(&mut self, trip: Trip, answer: Answer) {
        self.request = Request::None;
        // The goal may have moved on during the search. A route to nearby is still of use until the next.
        let is_current = self.goal.is_some_and(|(_, now)| now.distance(trip.to) <= trip.radius);
        if is_current || answer.route.is_some() {
            self.adopt(answer.route, trip.from, trip.to, answer.epoch);
        }
        if self.goal.is_some_and(|(_, now)| now != trip.to) {
            // This makes `aim` weigh the route against the goal again.
            self.fitted = None;
        }
    }

    fn adopt(&mut self, route: Option<Route>, from: Vec2, goal: Vec2, epoch: u32) {
        self.no_route_at = route.is_none().then_some(from);
        self.told_no_route &= route.is_none();
        (self.route, self.planned, self.best, self.glance) = (route, Some((goal, epoch)), None, 0);
    }
}

/// The seconds without headway after which an agent counts as blocked.
pub(super) fn patience(agent: &Subject) -> f32 {
    (8.0 * agent.radius / agent.max_speed).max(4.0 * (agent.radius / agent.max_acceleration).sqrt()).max(1.5)
}
