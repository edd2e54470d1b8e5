//! Runs the route searches, a budget's worth in each tick.

use super::{Journey, NavigateTo, journey::Reason, nearest};
use crate::steering::{Beacons, prelude::*};
use std::sync::Arc;
use steerlib::route::{Answer, Candidate, Clients, Router, Trip};

/// The default budget: a fixed part, and a part for each navigating agent, so that it scales with the tick.
const BUDGET: (usize, usize) = (8000, 1);

#[derive(Resource, Default)]
pub(super) struct Planner {
    pub router: Router<Entity>,
    /// The version of the walls that the router has, and whether there were any.
    version: u64,
    has_walls: bool,
    /// Those to attend to in this tick, which go in the order of their ids.
    pending: Vec<(AgentId, Entity)>,
    in_use: bool,
}

type Navigators<'w, 's> = Query<
    'w,
    's,
    (Entity, &'static AgentId, &'static Agent, &'static Motion, &'static mut Journey),
    With<NavigateTo>,
>;

struct Requesters<'a, 'w, 's> {
    navigators: Navigators<'w, 's>,
    walls: &'a Walls,
    beacons: &'a Beacons,
}

impl Clients<Entity> for Requesters<'_, '_, '_> {
    fn trip(&self, entity: Entity) -> Option<Trip> {
        let (_, _, agent, motion, journey) = self.navigators.get(entity).ok()?;
        journey.trip(motion.position, agent.radius).filter(|_| motion.is_active)
    }

    fn answer(&mut self, entity: Entity, trip: Trip, answer: Answer) {
        if let Ok((.., motion, mut journey)) = self.navigators.get_mut(entity) {
            journey.receive(trip, answer, motion.position, self.walls);
        }
    }

    fn candidates(&self, entity: Entity) -> Option<Arc<[Candidate]>> {
        let (layers, _) = self.navigators.get(entity).ok()?.4.nearest?;
        Some(nearest::candidates(self.beacons, layers, entity))
    }
}

pub(super) fn has_work(
    navigators: Query<(), With<NavigateTo>>,
    planner: Res<Planner>,
    walls: Res<Walls>,
) -> bool {
    planner.in_use || !navigators.is_empty() || planner.has_walls && walls.is_empty()
}

pub(super) fn plan(
    mut navigators: Navigators,
    mut planner: ResMut<Planner>,
    walls: Res<Walls>,
    beacons: Res<Beacons>,
    settings: Res<SteeringSettings>,
) {
    let Planner { router, version, has_walls, pending, in_use } = &mut *planner;
    let is_new_level = !std::mem::replace(has_walls, !walls.is_empty()) && *has_walls;
    if std::mem::replace(version, walls.version) != walls.version {
        router.set_walls(&walls);
    }
    let mut count = 0;
    *in_use = false;
    for (entity, &id, _, motion, mut journey) in &mut navigators {
        (count, *in_use) = (count + 1, *in_use || journey.goal().is_some());
        match journey.request {
            // The router drops the request of an invalid agent, so it has to ask again once it is fixed.
            Some((reason, true)) if !motion.is_active => journey.request = Some((reason, false)),
            _ if !motion.is_active => {}
            Some((_, false)) => pending.push((id, entity)),
            _ if journey.is_added() || is_new_level => pending.push((id, entity)),
            _ => {}
        }
    }
    if !*in_use {
        // Nothing of an earlier level may linger, or it would change the timing of this one.
        router.reset();
    }

    pending.sort_unstable();
    for (_, entity) in pending.drain(..) {
        let Ok((_, _, agent, motion, mut journey)) = navigators.get_mut(entity) else { continue };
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
    router.work(budget, &mut Requesters { navigators, walls: &walls, beacons: &beacons });
}
