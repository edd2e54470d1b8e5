//! Runs the route searches, a budget's worth in each tick.

use super::{
    Journey, NavigateTo,
    detour_queue::{DetourClients, DetourQueue, Ticket},
    detour_state::Request,
    journey::Reason,
    nearest,
    traffic::Traffic,
};
use crate::{
    agent::Avoider,
    steering::{Beacons, prelude::*},
    tick::TickCount,
};
use std::{collections::BTreeMap, sync::Arc};
use steerlib::{
    internal::{
        Candidate,
        traffic::{Detour, DetourSearch},
    },
    route::{Answer, Clients, Router, Trip},
};

/// The default budget: a fixed part, and a part for each navigating agent, so that it scales with the tick.
const BUDGET: (usize, usize) = (8000, 1);

#[derive(Resource, Clone, Default)]
pub(crate) struct Planner {
    pub(super) router: Router<Entity>,
    /// One more for each view of the walls.
    pub(super) views: BTreeMap<u32, Router<Entity>>,
    pub(super) detours: DetourQueue,
    /// The version of the walls that the router has, and whether there were any.
    pub(super) version: u64,
    pub(super) has_walls: bool,
    /// Those to attend to in this tick, which go in the order of their ids.
    pub(super) pending: Vec<(AgentId, Entity)>,
    pub(super) in_use: bool,
}

impl Planner {
    pub(super) fn router(&self, view: u32) -> &Router<Entity> {
        self.views.get(&view).unwrap_or(&self.router)
    }
}

/// All of a planner's routers.
struct Routers<'a> {
    common: &'a mut Router<Entity>,
    views: &'a mut BTreeMap<u32, Router<Entity>>,
}

impl Routers<'_> {
    fn get(&mut self, view: u32) -> &mut Router<Entity> {
        self.views.get_mut(&view).unwrap_or(self.common)
    }

    fn iter(&mut self) -> impl Iterator<Item = (u32, &mut Router<Entity>)> {
        [(0, &mut *self.common)]
            .into_iter()
            .chain(self.views.iter_mut().map(|(&view, router)| (view, router)))
    }

    fn set_walls(&mut self, walls: &Walls) {
        self.views.retain(|view, _| walls.views().walls.contains_key(view));
        for &view in walls.views().walls.keys() {
            // A new one starts from what the common one has built.
            self.views.entry(view).or_insert_with(|| {
                let mut router = self.common.clone();
                router.reset();
                router
            });
        }
        self.iter().for_each(|(view, router)| router.set_walls(walls.for_layers(Layers(view))));
    }
}

type Navigators<'w, 's> = Query<
    'w,
    's,
    (
        Entity,
        &'static AgentId,
        &'static Agent,
        &'static Motion,
        &'static mut Journey,
        Option<&'static Avoider>,
        Has<NavigateTo>,
    ),
>;

struct Requesters<'a, 'w, 's> {
    navigators: Navigators<'w, 's>,
    walls: &'a Walls,
    traffic: &'a Traffic,
    beacons: &'a Beacons,
    /// That of the router at work. A request that an agent has left with another no longer counts.
    view: u32,
}

impl DetourClients for (&mut Requesters<'_, '_, '_>, Routers<'_>) {
    fn is_waiting(&self, (entity, number): Ticket) -> bool {
        self.0
            .navigators
            .get(entity)
            .is_ok_and(|(_, _, _, _, journey, ..)| journey.detours.request == Request::Queued(number))
    }

    fn start(&mut self, entity: Entity) -> Option<DetourSearch> {
        let (_, _, agent, motion, journey, avoider, _) = self.0.navigators.get(entity).ok()?;
        let (route, state) = (journey.route().filter(|_| motion.is_active)?, journey.detours);
        let traveller = Avoider::traveller(avoider, &agent.body(motion, 0.0), route.goal());
        Some(DetourSearch::new(
            self.1.get(journey.view),
            &self.0.traffic.conditions,
            route,
            traveller,
            state.hindered,
            state.failures > 0,
        ))
    }

    fn answer(&mut self, entity: Entity, detour: Option<Detour>) {
        if let Ok((_, _, agent, _, mut journey, ..)) = self.0.navigators.get_mut(entity) {
            journey.receive_detour(detour, self.0.walls.for_layers(agent.layers));
        }
    }
}

impl Clients<Entity> for Requesters<'_, '_, '_> {
    fn trip(&self, entity: Entity) -> Option<Trip> {
        let (_, _, agent, motion, journey, ..) = self.navigators.get(entity).ok()?;
        journey.trip(motion.position, agent.radius).filter(|_| motion.is_active && journey.view == self.view)
    }

    fn answer(&mut self, entity: Entity, trip: Trip, answer: Answer) {
        if let Ok((_, _, agent, motion, mut journey, avoider, _)) = self.navigators.get_mut(entity)
            && journey.view == self.view
        {
            let traveller = Avoider::traveller(avoider, &agent.body(motion, 0.0), trip.to);
            journey.receive(
                trip,
                answer,
                &traveller,
                self.walls.for_layers(agent.layers),
                self.traffic,
                self.beacons,
            );
            journey.find_link(self.walls, agent.layers);
        }
    }

    fn candidates(&self, entity: Entity) -> Option<Arc<[Candidate]>> {
        let layers = self.navigators.get(entity).ok()?.4.nearest?;
        Some(nearest::candidates(self.beacons, layers, entity))
    }
}

pub(super) fn has_work(
    navigators: Query<(), With<Journey>>,
    planner: Res<Planner>,
    walls: Res<Walls>,
) -> bool {
    planner.in_use || !navigators.is_empty() || planner.has_walls && walls.is_empty()
}

pub(super) fn plan(
    mut navigators: Navigators,
    mut planner: ResMut<Planner>,
    walls: Res<Walls>,
    traffic: Res<Traffic>,
    beacons: Res<Beacons>,
    settings: Res<SteeringSettings>,
    ticks: Res<TickCount>,
) {
    let Planner { router, views, detours, version, has_walls, pending, in_use } = &mut *planner;
    let mut routers = Routers { common: router, views };
    let is_new_level = !std::mem::replace(has_walls, !walls.is_empty()) && *has_walls;
    if std::mem::replace(version, walls.version) != walls.version {
        routers.set_walls(&walls);
    }
    let mut count = 0;
    *in_use = false;
    for (entity, &id, agent, motion, mut journey, _, has_order) in &mut navigators {
        if journey.view != walls.view_of(agent.layers) {
            (journey.view, journey.no_route_for) = (walls.view_of(agent.layers), None);
            journey.request = journey.route.is_some().then_some((Reason::Replace, false));
        }
        let is_new = !std::mem::replace(&mut journey.bypass_change_detection().is_known, true);
        journey.bypass_change_detection().release_if_unused(motion.timer.is_due());
        (count, *in_use) = (count + 1, *in_use || journey.goal().is_some());
        journey.bypass_change_detection().keep_requests(ticks.0, motion.is_active);
        match journey.request {
            _ if !motion.is_active => {}
            Some((_, false)) => pending.push((id, entity)),
            _ if journey.detours.request == Request::Wanted || has_order && (is_new || is_new_level) => {
                pending.push((id, entity))
            }
            _ => {}
        }
    }
    if !*in_use {
        // Nothing of an earlier level may linger, or it would change the timing of this one.
        routers.iter().for_each(|(_, router)| router.reset());
        *detours = default();
    }

    pending.sort_unstable();
    for (_, entity) in pending.drain(..) {
        let Ok((_, _, agent, motion, mut journey, ..)) = navigators.get_mut(entity) else { continue };
        if journey.detours.request == Request::Wanted {
            journey.detours.request =
                Request::Queued(detours.push(entity, journey.detours.blocker.is_some()));
        }
        let router = routers.get(journey.view);
        let Some((reason, false)) = journey.request else {
            // The slow part is done as a level loads, and not when the first order is given.
            router.prepare(agent.radius);
            continue;
        };
        journey.request = Some((reason, true));
        match journey.trip(motion.position, agent.radius) {
            Some(trip) if reason == Reason::Replace => router.ask(entity, trip),
            Some(trip) => router.ask_for_better(entity, trip),
            None => journey.request = None,
        }
    }
    let budget = settings.route_budget.unwrap_or(BUDGET.0 + BUDGET.1 * count).max(1);
    let mut requesters =
        Requesters { navigators, walls: &walls, traffic: &traffic, beacons: &beacons, view: 0 };
    let busy = routers.iter().filter(|(_, router)| router.backlog() > 0).count();
    for (view, router) in routers.iter() {
        requesters.view = view;
        router.work(budget.div_ceil(busy.max(1)), &mut requesters);
    }
    detours.work(budget.div_ceil(4), &mut (&mut requesters, routers));
}
