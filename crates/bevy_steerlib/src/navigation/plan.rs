//! Runs the route searches, a budget's worth in each tick.

use super::{
    NavigateTo,
    journey::{Journey, Request},
};
use crate::steering::prelude::*;
use steerlib::route::{Answer, Clients, Router, Trip};

/// Walls that keep changing renew routes no more often than this, in seconds.
const RENEWAL: f32 = 0.25;

/// The default budget: a fixed part, and a part for each navigating agent, so that it scales with the tick.
const BUDGET: (usize, usize) = (2000, 4);

#[derive(Resource, Default)]
pub(super) struct Planner {
    router: Router<Entity>,
    /// The version of the walls that the router has.
    version: u64,
    /// Seconds until it may be given newer ones.
    wait: f32,
    askers: Vec<(AgentId, Entity)>,
    in_use: bool,
}

impl Planner {
    pub fn epoch(&self) -> u32 {
        self.router.epoch()
    }
}

type Travellers<'w, 's> = Query<
    'w,
    's,
    (Entity, &'static AgentId, &'static Agent, &'static Motion, &'static mut Journey),
    With<NavigateTo>,
>;

struct Crowd<'w, 's>(Travellers<'w, 's>);

impl Clients<Entity> for Crowd<'_, '_> {
    fn trip(&self, entity: Entity) -> Option<Trip> {
        let (_, _, agent, motion, journey) = self.0.get(entity).ok()?;
        let (_, goal) = journey.goal.filter(|_| motion.is_active && journey.request == Request::Queued)?;
        Some(Trip::new(motion.position, goal, agent.radius))
    }

    fn answer(&mut self, entity: Entity, trip: Trip, answer: Answer) {
        if let Ok((.., mut journey)) = self.0.get_mut(entity)
            && journey.request == Request::Queued
        {
            journey.receive(trip, answer);
        }
    }
}

pub(super) fn has_work(travellers: Query<(), With<NavigateTo>>, planner: Res<Planner>) -> bool {
    planner.in_use || !travellers.is_empty()
}

pub(super) fn plan(
    travellers: Travellers,
    mut planner: ResMut<Planner>,
    walls: Res<Walls>,
    settings: Res<SteeringSettings>,
    time: Res<Time>,
) {
    let (mut crowd, mut count, mut carried_over) = (Crowd(travellers), 0, false);
    let mut askers = std::mem::take(&mut planner.askers);
    for (entity, &id, _, motion, mut journey) in &mut crowd.0 {
        count += 1;
        carried_over |= journey.goal.is_some() || journey.route().is_some();
        match journey.request {
            Request::Wanted if motion.is_active => askers.push((id, entity)),
            // The router drops the request of an invalid agent, so it has to ask again once it is mended.
            Request::Queued if !motion.is_active => journey.request = Request::Wanted,
            _ => {}
        }
    }
    if planner.in_use && !carried_over {
        // Nothing of an earlier level may linger, or it would change the timing of this one.
        *planner = Planner::default();
    }
    planner.in_use = carried_over;
    planner.wait -= time.delta_secs();
    if planner.version != walls.version && planner.wait <= 0.0 {
        planner.router.set_walls(&walls);
        (planner.version, planner.wait) = (walls.version, if carried_over { RENEWAL } else { 0.0 });
    }

    askers.sort_unstable();
    for (_, entity) in askers.drain(..) {
        if let Ok((.., mut journey)) = crowd.0.get_mut(entity) {
            journey.request = Request::Queued;
        }
        if let Some(trip) = crowd.trip(entity) {
            planner.router.ask(entity, trip);
        }
    }
    planner.askers = askers;
    planner.router.work(settings.route_budget.unwrap_or(BUDGET.0 + BUDGET.1 * count).max(1), &mut crowd);
}
