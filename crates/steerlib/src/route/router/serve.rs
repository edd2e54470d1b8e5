//! Takes one request to its answer: from a field that exists, from a new one, or from a search of its own.

use super::{
    Answer, Clients, Router,
    job::{Job, PartialEnd, Query, SharedField, Stage},
    queue::{Lane, Request, Retry},
};
use crate::route::{
    Candidate, Field, Route, SIGHT, Trip, Validity,
    hierarchies::{CLASS_BITS, bracket},
    reach,
    remainder::Remainder,
    search::Search,
    short_trip,
};
use glam::Vec2;
use std::sync::Arc;

/// This many requests for one goal get a field, and not a search each.
const CROWD: usize = 8;

/// How many fields are kept for latecomers.
const MAX_FIELDS: usize = 16;

/// How many ends of partial routes are kept for those who are still in the queue.
const MAX_PARTIAL_ENDS: usize = 8;

/// A field serves a goal that has since moved by up to this fraction of the way there.
const MAX_DRIFT: f32 = 0.1;

/// For a body that shares a hierarchy, a gap is missed only if it is wider by less than one part in 2 to this power.
const FINEST_BITS: u32 = 5;

impl<K: Copy> Router<K> {
    /// Ends `request` if that needs no search, or else returns a search for it unless one is under way.
    pub(super) fn serve(
        &mut self,
        mut request: Request<K>,
        clients: &mut impl Clients<K>,
        work: &mut usize,
    ) -> Option<Job<K>> {
        let query = self.query(&mut request, clients, work)?;
        if let Some(answer) = self.fields.iter().find_map(|shared| self.answer_from(shared, &query, work)) {
            self.conclude(request, &query, answer, clients, work);
            return None;
        }
        let is_for_group = |job: &&mut Job<K>| {
            job.group == Some(request.group)
                && matches!(job.stage, Stage::Searching(_))
                && job.query.is_like(&query)
        };
        if let Some(job) = self.jobs.iter_mut().find(is_for_group) {
            job.requests.push_back(request);
            return None;
        }
        let has_had_field = || {
            self.fields.iter().any(|shared| {
                shared.query.goals == query.goals && shared.field.hierarchy.radius == query.radius
            })
        };
        // Those who wait behind one who is cut off may well be too.
        let is_partial = request.retry.is_some_and(|retry| retry.falls_short_of.is_some());
        let waiting = if is_partial { self.backlog() } else { self.queue.count(request.group) };
        let group = (waiting + 1 >= CROWD || has_had_field()).then_some(request.group);
        let (hierarchy, epoch) = self.hierarchies.get(query.radius);
        let search = Search::new(hierarchy.clone(), query.trip, &query.goals, group.is_some(), work);
        Some(Job {
            query,
            epoch,
            stage: Stage::Searching(Arc::new(search)),
            group,
            requests: [request].into(),
        })
    }

    /// Carries on with `job` until `work` reaches `limit`, and returns it unless it has finished.
    pub(super) fn advance(
        &mut self,
        mut job: Job<K>,
        clients: &mut impl Clients<K>,
        work: &mut usize,
        limit: usize,
    ) -> Option<Job<K>> {
        if let Stage::Searching(search) = &mut job.stage
            && !Arc::make_mut(search).advance(work, limit)
        {
            return Some(job);
        }
        let field = match job.stage {
            Stage::Searching(search) if job.group.is_none() => {
                let answer = own_answer(&search, job.epoch, work);
                self.conclude(job.requests.pop_front()?, &job.query, answer, clients, work);
                return None;
            }
            Stage::Searching(search) => {
                let field = Arc::new(Arc::unwrap_or_clone(search).field);
                self.fields.truncate(MAX_FIELDS - 1);
                self.fields.push_front(SharedField {
                    field: field.clone(),
                    query: job.query.clone(),
                    epoch: job.epoch,
                });
                field
            }
            Stage::Joining(field) => field,
        };
        // They take it even if the walls or the goal have changed meanwhile, or they might wait for ever.
        while *work < limit {
            let mut request = job.requests.pop_front()?;
            let Some(query) = self.query(&mut request, clients, work) else { continue };
            let has_moved = query.goals != job.query.goals;
            let is_same_trip = job.query.is_like(&query)
                && (!has_moved || query.trip.is_goal_moving || query.goals.len() > 1);
            match is_same_trip.then(|| shared_answer(&field, query.trip, job.epoch, work)).flatten() {
                Some(answer) => self.conclude(request, &query, answer, clients, work),
                None => self.queue.push_back(Lane::Urgent, request),
            }
        }
        (!job.requests.is_empty()).then_some(Job { stage: Stage::Joining(field), ..job })
    }

    /// The radius of a hierarchy in which one of `goals` can be reached, if there is one that the body fits.
    pub(super) fn find_passable_radius(
        &mut self,
        trip: Trip,
        goals: &[Candidate],
        work: &mut usize,
    ) -> Option<f32> {
        let usual = self.hierarchies.radius_for(trip.radius);
        let mut passes = |radius: f32| {
            reach::any(
                self.hierarchies.get(radius).0,
                Trip { radius: trip.radius.min(radius), ..trip },
                goals,
                work,
            )
        };
        if passes(usual) {
            return Some(usual);
        }
        // It may fit where the largest of its class does not, so bisect between the class's two ends.
        let is_in_class = usual != trip.radius && usual == bracket(trip.radius, CLASS_BITS)[1];
        for bits in (CLASS_BITS..FINEST_BITS).filter(|_| is_in_class) {
            if !passes(bracket(trip.radius, bits)[0]) {
                break;
            }
            let finer = bracket(trip.radius, bits + 1)[1];
            if passes(finer) {
                return Some(finer);
            }
        }
        None
    }

    fn query(
        &mut self,
        request: &mut Request<K>,
        clients: &impl Clients<K>,
        work: &mut usize,
    ) -> Option<Query> {
        *work += 2;
        let trip = clients.trip(request.key)?;
        // There may have been a new order since.
        request.retry.take_if(|retry| retry.to != trip.to && !trip.is_goal_moving);
        let radius =
            request.retry.map_or_else(|| self.hierarchies.radius_for(trip.radius), |retry| retry.radius);
        let goals = match request.retry.and_then(|retry| retry.substitute) {
            Some(substitute) => [substitute].into(),
            None => clients.candidates(request.key).unwrap_or_else(|| [Candidate::new(trip.to, 0)].into()),
        };
        Some(Query { trip, goals, radius })
    }

    /// The answer from a field that was made earlier, if that is as good as a new one.
    fn answer_from(
        &self,
        shared: &SharedField,
        Query { trip, goals, radius }: &Query,
        work: &mut usize,
    ) -> Option<Answer> {
        let walls = &self.hierarchies.walls;
        let drift = match (&**goals, &*shared.query.goals, shared.field.goals.first()) {
            _ if shared.field.hierarchy.radius != *radius => return None,
            _ if *goals == shared.query.goals => 0.0,
            ([goal], [_], Some(old)) if trip.is_goal_moving && goal.tag == old.wanted.tag => {
                let drift = goal.position.distance(old.wanted.position);
                let is_near = drift <= MAX_DRIFT * shared.field.reach
                    && walls.is_clear(
                        old.position,
                        walls.free(goal.position, trip.radius),
                        SIGHT * trip.radius,
                    );
                is_near.then_some(drift)?
            }
            _ => return None,
        };
        let mut answer = shared_answer(&shared.field, *trip, self.epoch(), work)?;
        answer.route.iter_mut().for_each(|route| route.is_to_nearest = goals.len() > 1);
        // Whoever is cut off from the old goal is cut off from one in sight of it.
        let is_good = answer.route.as_ref().map_or(shared.epoch == self.epoch(), |route| {
            drift <= MAX_DRIFT * route.remaining(walls, trip.from)
                && self.check(route, trip.from, trip.radius, shared.epoch) == Validity::Valid
        });
        is_good.then_some(answer)
    }

    /// The place that can be reached nearest to a goal that cannot. That is slow to find, so a crowd that is cut off
    /// from its target takes what was found for the first of them.
    fn nearest_place(&mut self, trip: Trip, radius: f32, work: &mut usize) -> Vec2 {
        let ((hierarchy, epoch), distance) = (self.hierarchies.get(radius), trip.from.distance(trip.to));
        let drift = if trip.is_goal_moving { MAX_DRIFT * distance } else { 0.0 };
        let mut is_reached = |place: Vec2| {
            let leads_there = |shared: &&SharedField| {
                (shared.epoch, shared.query.radius) == (epoch, radius)
                    && shared.query.goals.iter().map(|goal| goal.position).eq([place])
            };
            // Joining a field is a tenth of the work.
            let field = self.fields.iter().find(leads_there).map(|shared| &shared.field);
            field.is_some_and(|field| field.enter(trip.from, trip.radius, work).is_some())
                || reach::any(hierarchy, trip, &[Candidate::new(place, 0)], work)
        };
        let known = self.partial_ends.iter().find(|end| {
            end.radius == radius
                && end.goal.distance(trip.to) <= drift
                && end.place.distance(trip.to) <= distance
                && is_reached(end.place)
        });
        known.map(|end| end.place).unwrap_or_else(|| {
            let place = reach::nearest(hierarchy, trip, work);
            self.partial_ends.truncate(MAX_PARTIAL_ENDS - 1);
            self.partial_ends.push_front(PartialEnd { goal: trip.to, radius, place });
            place
        })
    }

    /// Hands over `answer`, unless it says that there is no way and another search may find one.
    fn conclude(
        &mut self,
        request: Request<K>,
        query: &Query,
        mut answer: Answer,
        clients: &mut impl Clients<K>,
        work: &mut usize,
    ) {
        let Query { trip, ref goals, radius } = *query;
        if answer.route.is_none() && request.retry.is_none() {
            let epoch = self.hierarchies.get(radius).1;
            if (request.epoch.wrapping_sub(epoch) as i32) > 0 {
                // The way may have opened just before it asked, so wait for the update.
                return self.queue.push_back(request.lane, request);
            }
            let is_certain = answer.epoch == epoch && radius == trip.radius;
            let passable = if is_certain { None } else { self.find_passable_radius(trip, goals, work) };
            let substitute = passable
                .is_none()
                .then(|| reach::beside_any_wall(self.hierarchies.get(radius).0, trip, goals, work))
                .flatten();
            let distance = |goal: &&Candidate| goal.position.distance(trip.from).to_bits();
            let missed = goals
                .iter()
                .min_by_key(distance)
                .filter(|_| trip.or_nearest && passable.is_none() && substitute.is_none());
            let substitute = substitute.or_else(|| {
                let goal = missed?;
                Some(Candidate::new(
                    self.nearest_place(Trip { to: goal.position, ..trip }, radius, work),
                    goal.tag,
                ))
            });
            if passable.is_some() || substitute.is_some() {
                let (radius, falls_short_of) = (passable.unwrap_or(radius), missed.map(|goal| goal.position));
                let retry = Retry { to: trip.to, radius, substitute, falls_short_of };
                // It goes first, as those behind it may have a use for its field.
                return self.queue.push_front(request.retried(retry));
            }
        }
        if let Some((route, destination)) =
            answer.route.as_mut().zip(request.retry.and_then(|it| it.falls_short_of))
        {
            let (link, cost) = route.remainder.as_ref().map_or((None, 0.0), |it| (it.link, it.cost));
            route.remainder = Some(Arc::new(Remainder { destination, link, cost, is_partial: true }));
        }
        answer.route.iter_mut().for_each(|route| route.is_to_nearest = goals.len() > 1);
        clients.answer(request.key, trip, answer);
    }
}

/// The answer from a search for one body. Its waypoints are copied, so that the search can be dropped.
fn own_answer(Search { field, start, .. }: &Search, epoch: u32, work: &mut usize) -> Answer {
    let Some(entry) = field.enter(start.position, start.radius, work) else {
        return Answer { route: None, epoch, tag: 0 };
    };
    let (found, goal): (Vec<_>, _) = (field.waypoints(entry.cursor).collect(), entry.goal);
    *work += found.len() / 4;
    let better = short_trip::improve(&field.hierarchy, start, goal, &found, entry.cost, work);
    let mut route = Route::through(better.unwrap_or(found), goal.position);
    route.remainder = goal.remainder();
    Answer { route: Some(route), epoch, tag: goal.wanted.tag }
}

/// The answer from a field, unless it does not reach as far as the body.
fn shared_answer(field: &Arc<Field>, trip: Trip, epoch: u32, work: &mut usize) -> Option<Answer> {
    match field.enter(trip.from, trip.radius, work) {
        Some(entry) => (entry.cost <= field.reach).then(|| {
            // Beside a wall, each size of body has its own place.
            let end = entry.goal.link.map_or(entry.goal.wanted.position, |link| link.from);
            let mut route =
                Route::along(field.clone(), entry.cursor, field.hierarchy.walls.free(end, trip.radius));
            route.remainder = entry.goal.remainder();
            Answer { route: Some(route), epoch, tag: entry.goal.wanted.tag }
        }),
        None => (field.reach == f32::INFINITY).then_some(Answer { route: None, epoch, tag: 0 }),
    }
}
