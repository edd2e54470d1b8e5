use super::{
    arrival::ArrivalState,
    detour_state::{DetourState, Request},
    progress::Progress,
    tracking::Tracking,
};
use crate::runtime::stored;
use crate::steering::{Beacons, prelude::*};
use bevy::ecs::entity::MapEntities;
use bevy::reflect::{
    TypeRegistry,
    serde::{
        DeserializeWithRegistry, ReflectDeserializeWithRegistry, ReflectSerializeWithRegistry,
        SerializeWithRegistry,
    },
};
use serde::{Deserializer, Serializer};
use steerlib::{
    internal::{
        WORTH_SWITCHING,
        traffic::{Traffic, Traveller},
    },
    route::{Answer, Route, Trip},
};

/// How [`NavigateTo`](super::NavigateTo) is getting on. A behaviour that follows something adds one too, when it first
/// needs a route.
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
#[derive(Component, Reflect, Clone, Debug, Default, Serialize, Deserialize)]
#[reflect(opaque, Component, Debug, SerializeWithRegistry, DeserializeWithRegistry)]
#[type_path = "bevy_steerlib::navigate::journey"]
#[component(clone_behavior = Ignore, map_entities)]
#[doc(alias = "navigation state", alias = "NavigationState")]
#[serde(default)]
pub struct Journey {
    pub(super) route: Option<Route>,
    /// The router's epoch in which the route, or the lack of one, was last known to hold.
    pub(super) epoch: u32,
    /// Why it wants a search, and whether the router has been asked.
    pub(super) request: Option<(Reason, bool)>,
    /// The trip for which it was told that there is no route.
    pub(super) no_route_for: Option<Trip>,
    pub(super) has_reported_no_route: bool,
    /// For [`Target::Nearest`]: the layers, and the beacon that is nearest by route once that is known.
    pub(super) nearest: Option<Layers>,
    #[serde(with = "stored")]
    pub(super) beacon: Option<Entity>,
    /// The fingerprint of the beacons that it chose among.
    pub(super) beacons: u64,
    /// Ticks until it next looks for a shortcut, and seconds until it next checks its route against what has changed.
    pub(super) until_shortcut: u8,
    pub(super) until_check: f32,
    pub(super) tracking: Tracking,
    pub(super) progress: Progress,
    pub(super) arrival: ArrivalState,
    pub(super) detours: DetourState,
    /// If a follower has it in place of an order, the updates since that last used it.
    pub(super) unused_for: Option<u8>,
    /// Whether the planner has seen it. Bevy's own record of that would not survive a save.
    pub(super) is_known: bool,
    /// The last tick in which the planner saw it.
    pub(super) last_seen: u64,
    /// Which of the views of the walls its searches are among.
    pub(super) view: u32,
    pub(super) or_nearest: bool,
    /// The link that its route ends at, whether it is to be crossed backwards, and the seconds spent at its entrance.
    #[serde(with = "stored")]
    pub(super) link: Option<(Entity, bool)>,
    pub(super) waited: f32,
    /// Whether it has yet to trigger `RouteChanged`.
    pub(super) has_new_route: bool,
}

impl MapEntities for Journey {
    fn map_entities<M: EntityMapper>(&mut self, mapper: &mut M) {
        self.beacon.map_entities(mapper);
        self.link.iter_mut().for_each(|(link, _)| link.map_entities(mapper));
        self.arrival.target.map_entities(mapper);
        self.detours.blocker.map_entities(mapper);
    }
}

/// Bevy's scenes store nothing of it, as a loaded agent finds its route again.
impl SerializeWithRegistry for Journey {
    fn serialize<S: Serializer>(&self, serializer: S, _: &TypeRegistry) -> Result<S::Ok, S::Error> {
        serializer.serialize_unit()
    }
}

impl<'de> DeserializeWithRegistry<'de> for Journey {
    fn deserialize<D: Deserializer<'de>>(deserializer: D, _: &TypeRegistry) -> Result<Self, D::Error> {
        <()>::deserialize(deserializer).map(|()| default())
    }
}

/// Why a search is wanted, from the least pressing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(super) enum Reason {
    /// There may be a better way, or a way where there was none.
    Improve,
    /// The goal has drifted from where the route was planned to.
    Refresh,
    /// It has no route that leads to the goal.
    Replace,
}

impl Journey {
    /// The route that the agent is following, if it has one.
    pub fn route(&self) -> Option<&Route> {
        self.route.as_ref()
    }

    /// Whether it is waiting for a search. It follows its old route meanwhile, if it has one.
    pub fn is_planning(&self) -> bool {
        self.request.is_some()
    }

    /// How far an agent at `position` has still to go, if it has a route.
    #[doc(alias = "remainingDistance")]
    pub fn distance_left(&self, position: Vec2) -> Option<f32> {
        self.route().map(|route| route.length(position))
    }

    /// Its route, unless that ends at a link.
    pub(super) fn last_route(&self) -> Option<&Route> {
        self.route().filter(|route| route.link().is_none())
    }

    /// Where the agent will stand.
    pub(super) fn goal(&self) -> Option<Vec2> {
        self.last_route().map(Route::goal).or(self.tracking.goal)
    }

    /// The goal for avoidance and the crowd models, while there is a way to it.
    pub(super) fn reported_goal(&self) -> Option<Goal> {
        // A crowd model that heads for the goal by itself would ignore a detour.
        let route = self.route()?;
        let goal = Goal { stops: !Traffic::is_detour(route), is_routed: true, ..Goal::new(route.goal()) };
        let mut points = route.points();
        Some(points.next().zip(points.next()).map_or(goal, |turn| goal.with_turn(turn.into())))
    }

    /// Forgets a follower's route once that has had no use for it in a few updates.
    pub(super) fn release_if_unused(&mut self, is_due: bool) {
        self.unused_for = self.unused_for.map(|updates| (updates + u8::from(is_due)).max(1));
        if self.unused_for > Some(3) {
            self.reset();
        }
    }

    pub(super) fn reset(&mut self) {
        *self = Self { is_known: self.is_known, view: self.view, ..default() };
    }

    /// Leaves out what counts from the start of the app, and so may differ between peers.
    pub(crate) fn normalise(&mut self) {
        (self.epoch, self.last_seen) = (0, 0);
    }

    /// Wants a search, unless it already does for as pressing a reason.
    pub(super) fn ask(&mut self, reason: Reason) {
        if self.request.is_none_or(|(pending, _)| pending < reason) {
            self.request = Some((reason, false));
        }
    }

    /// The queues drop the requests of an agent that is invalid or disabled, so it asks again once it is back.
    pub(super) fn keep_requests(&mut self, tick: u64, is_active: bool) {
        if tick.wrapping_sub(std::mem::replace(&mut self.last_seen, tick)) <= 1 && is_active {
            return;
        }
        self.request = self.request.map(|(reason, _)| (reason, false));
        if let Request::Queued(_) = self.detours.request {
            self.detours.request = Request::Wanted;
        }
    }

    /// What to search for, if the router has been asked.
    pub(super) fn trip(&self, position: Vec2, radius: f32) -> Option<Trip> {
        self.request.filter(|&(_, is_asked)| is_asked)?;
        let mut trip = Trip::new(position, self.tracking.target?, radius);
        (trip.is_goal_moving, trip.or_nearest) = (self.tracking.is_moving, self.or_nearest);
        Some(trip)
    }

    pub(super) fn receive(
        &mut self,
        trip: Trip,
        answer: Answer,
        traveller: &Traveller,
        walls: &steerlib::walls::Walls,
        traffic: &Traffic,
        beacons: &Beacons,
    ) {
        let Some((reason, _)) = self.request.take_if(|(_, is_asked)| *is_asked) else { return };
        let cost = |route: Option<&Route>| {
            route.map_or(f32::INFINITY, |route| route.remaining(walls, traveller.position))
        };
        // The search knows nothing of the traffic that a detour avoids.
        let delay = || {
            let route = answer.route.as_ref().filter(|_| self.route().is_some_and(Traffic::is_detour));
            let survey =
                route.map(|route| traffic.survey(route, traveller, f32::INFINITY)).unwrap_or_default();
            survey.blocker.map_or(survey.delay, |_| f32::INFINITY)
        };
        // A whole route is better than a partial one, however long.
        let is_partial = |route: Option<&Route>| route.is_some_and(Route::is_partial);
        if reason == Reason::Improve
            && (!is_partial(self.route()) || is_partial(answer.route.as_ref()))
            && cost(answer.route.as_ref()) + delay() > WORTH_SWITCHING * cost(self.route())
        {
            // A search among older walls has not seen all that the agent has checked.
            if (self.epoch.wrapping_sub(answer.epoch) as i32) > 0 {
                self.epoch = answer.epoch;
            }
            return;
        }
        let mut is_outdated = self.tracking.target != Some(trip.to);
        if answer.route.is_none() && is_outdated && !self.tracking.is_moving {
            // It was for an earlier order.
            return;
        }
        if self.nearest.is_some() {
            // One that has gone meanwhile is still chosen, so that the next tick starts afresh.
            let beacon =
                answer.route.is_some().then(|| beacons.with_id(answer.tag).unwrap_or(Entity::PLACEHOLDER));
            is_outdated |= std::mem::replace(&mut self.beacon, beacon) != beacon;
        }
        // A field may lead to where a moving target lately was. The next tick takes the route on from there.
        if let Some(route) = answer
            .route
            .as_ref()
            .filter(|route| is_outdated || trip.is_goal_moving && route.field().is_some())
        {
            self.tracking.restart_from(route.destination().unwrap_or(route.goal()));
        }
        self.no_route_for = answer.route.is_none().then_some(trip);
        self.adopt(answer.route, answer.epoch, traveller.position, traveller.radius);
    }

    pub(super) fn adopt(&mut self, route: Option<Route>, epoch: u32, position: Vec2, radius: f32) {
        if let Some(route) = &route {
            (self.no_route_for, self.has_reported_no_route) =
                (None, self.has_reported_no_route && route.is_partial());
            let is_alike =
                |old: f32| (old - route.length(position)).abs() < radius + (1.0 - WORTH_SWITCHING) * old;
            self.has_new_route |= !self.distance_left(position).is_some_and(is_alike);
        }
        (self.route, self.epoch, self.request, self.until_shortcut) = (route, epoch, None, 0);
        (self.detours.is_surveyed, self.detours.request) = (false, Request::None);
        self.progress.restart();
    }
}
