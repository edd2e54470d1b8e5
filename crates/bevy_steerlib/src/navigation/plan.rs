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
};
use std::sync::Arc;
use steerlib::{
    internal::traffic::{Detour, DetourSearch},
    route::{Answer, Candidate, Clients, Router, Trip},
};

/// The default budget: a fixed part, and a part for each navigating agent, so that it scales with the tick.
const BUDGET: (usize, usize) = (8000, 1);

#[derive(Resource, Clone, Default)]
pub(crate) struct Planner {
    pub(super) router: Router<Entity>,
    pub(super) detours: DetourQueue,
    /// The version of the walls that the router has, and whether there were any.
    pub(super) version: u64,
    pub(super) has_walls: bool,
    /// Those to attend to in this tick, which go in the order of their ids.
    pub(super) pending: Vec<(AgentId, Entity)>,
    pub(super) in_use: bool,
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
}

impl DetourClients for (&mut Requesters<'_, '_, '_>, &mut Router<Entity>) {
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
            self.1,
            &self.0.traffic.conditions,
            route,
            traveller,
            state.hindered,
            state.failures > 0,
        ))
    }

    fn answer(&mut self, entity: Entity, detour: Option<Detour>) {
        if let Ok((_, _, _, _, mut journey, ..)) = self.0.navigators.get_mut(entity) {
            journey.receive_detour(detour, self.0.walls);
        }
    }
}

impl Clients<Entity> for Requesters<'_, '_, '_> {
    fn trip(&self, entity: Entity) -> Option<Trip> {
        let (_, _, agent, motion, journey, ..) = self.navigators.get(entity).ok()?;
        journey.trip(motion.position, agent.radius).filter(|_| motion.is_active)
    }

    fn answer(&mut self, entity: Entity, trip: Trip, answer: Answer) {
        if let Ok((_, _, agent, motion, mut journey, avoider, _)) = self.navigators.get_mut(entity) {
            let traveller = Avoider::traveller(avoider, &agent.body(motion, 0.0), trip.to);
            journey.receive(trip, answer, &traveller, self.walls, self.traffic, self.beacons);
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
) {
    let Planner { router, detours, version, has_walls, pending, in_use } = &mut *planner;
    let is_new_level = !std::mem::replace(has_walls, !walls.is_empty()) && *has_walls;
    if std::mem::replace(version, walls.version) != walls.version {
        router.set_walls(&walls);
    }
    let mut count = 0;
    *in_use = false;
    for (entity, &id, _, motion, mut journey, _, has_order) in &mut navigators {
        let is_new = !std::mem::replace(&mut journey.bypass_change_detection().is_known, true);
        journey.bypass_change_detection().release_if_unused(motion.timer.is_due());
        (count, *in_use) = (count + 1, *in_use || journey.goal().is_some());
        match journey.request {
            // The router drops the request of an invalid agent, so it has to ask again once it is fixed.
            Some((reason, true)) if !motion.is_active => journey.request = Some((reason, false)),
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
        router.reset();
        *detours = default();
    }

    pending.sort_unstable();
    for (_, entity) in pending.drain(..) {
        let Ok((_, _, agent, motion, mut journey, ..)) = navigators.get_mut(entity) else { continue };
        if journey.detours.request == Request::Wanted {
            journey.detours.request =
                Request::Queued(detours.push(entity, journey.detours.blocker.is_some()));
        }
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
    let mut requesters = Requesters { navigators, walls: &walls, traffic: &traffic, beacons: &beacons };
    router.work(budget, &mut requesters);
    detours.work(budget.div_ceil(4), &mut (&mut requesters, router));
}
