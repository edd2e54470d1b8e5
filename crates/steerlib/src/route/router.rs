//! Answers requests for routes in turn, within a budget of work, and shares what it can.

use super::{
    Route, Trip,
    search::{Field, Scratch, Search},
    trip::graph_for,
};
use crate::walls::Walls;
use std::{
    collections::{BTreeMap, VecDeque},
    sync::Arc,
};

/// This many requests for one goal get a field, and not a search each.
const CROWD: usize = 8;

/// A field for one radius also serves bodies that are up to this many times smaller.
const SPREAD: f32 = 1.25;

/// How many fields are kept for latecomers.
const FIELDS: usize = 8;

/// The end of a request.
#[derive(Debug)]
#[non_exhaustive]
pub struct Answer {
    /// The route, or `None` if there is no way.
    pub route: Option<Route>,
    /// The [`Router::epoch`] of the walls that it holds for.
    pub epoch: u32,
}

/// Those who ask for routes, each known by a key.
pub trait Clients<K> {
    /// What `key` wants now, which may have changed while it waited. `None` withdraws the request.
    fn trip(&self, key: K) -> Option<Trip>;

    /// Hands `key` the answer for `trip`.
    fn answer(&mut self, key: K, trip: Trip, answer: Answer);
}

/// Requests with the same goal and much the same radius.
type Party = [u32; 3];

struct Request<K> {
    key: K,
    party: Party,
    number: u64,
}

struct Job<K> {
    search: Search,
    trip: Trip,
    epoch: u32,
    /// Whose search it is. A field is nobody's.
    owner: Option<K>,
}

struct Shared {
    field: Arc<Field>,
    trip: Trip,
    epoch: u32,
    /// Requests before this number may use it even if the walls have changed. Otherwise walls that keep moving
    /// would leave everyone waiting for ever.
    serves_until: u64,
}

/// A queue of route searches.
pub struct Router<K> {
    walls: Walls,
    epoch: u32,
    requests: u64,
    /// Those that a field may answer at once, so that they do not wait behind a long search.
    fresh: VecDeque<Request<K>>,
    waiting: VecDeque<Request<K>>,
    /// How many of each party wait, and their largest radius.
    parties: BTreeMap<Party, (usize, f32)>,
    job: Option<Job<K>>,
    fields: VecDeque<Shared>,
    scratch: Scratch,
    doors: Vec<(u32, f32)>,
}

impl<K> Default for Router<K> {
    fn default() -> Self {
        let (fresh, waiting, parties, fields, scratch, doors, walls) = Default::default();
        Self { walls, epoch: 0, requests: 0, fresh, waiting, parties, job: None, fields, scratch, doors }
    }
}

impl<K: Copy> Router<K> {
    /// Searches among `walls` from now on, and starts a new epoch. A search under way finishes among the old.
    pub fn set_walls(&mut self, walls: &Walls) {
        (self.walls, self.epoch) = (walls.clone(), self.epoch.wrapping_add(1));
    }

    /// Changes whenever the walls do. A route from another epoch should be asked for again.
    pub fn epoch(&self) -> u32 {
        self.epoch
    }

    /// How many requests have not been answered.
    pub fn backlog(&self) -> usize {
        self.fresh.len()
            + self.waiting.len()
            + usize::from(self.job.as_ref().is_some_and(|job| job.owner.is_some()))
    }

    /// Joins the queue.
    pub fn ask(&mut self, key: K, trip: Trip) {
        // The top two bits of the mantissa split each doubling of the radius into four.
        let party = [trip.to.x.to_bits(), trip.to.y.to_bits(), trip.radius.to_bits() >> 21];
        let (count, largest) = self.parties.entry(party).or_default();
        (*count, *largest) = (*count + 1, largest.max(trip.radius));
        self.fresh.push_back(Request { key, party, number: self.requests });
        self.requests += 1;
    }

    /// Does about `budget` units of work. A unit is one tile of a search, and takes roughly 100 ns.
    pub fn work(&mut self, budget: usize, clients: &mut impl Clients<K>) {
        let mut work = 0;
        while 2 * work < budget
            && let Some(request) = self.fresh.pop_front()
        {
            if self.try_fields(&request, clients, &mut work).is_some() {
                self.waiting.push_back(request);
            }
        }
        while work < budget {
            if let Some(mut job) = self.job.take() {
                if job.search.advance(&mut work, budget) {
                    self.finish(job, clients)
                } else {
                    self.job = Some(job)
                }
            } else if let Some(request) = self.waiting.pop_front() {
                if let Some((trip, may_share)) = self.try_fields(&request, clients, &mut work) {
                    self.begin(request, trip, may_share, &mut work);
                }
            } else {
                break;
            }
        }
    }

    /// Ends `request` if that needs no search. If it does, returns its trip, and whether a new field could help.
    fn try_fields(
        &mut self,
        request: &Request<K>,
        clients: &mut impl Clients<K>,
        work: &mut usize,
    ) -> Option<(Trip, bool)> {
        *work += 1;
        if let Some(trip) = clients.trip(request.key) {
            let map = |point| self.walls.route_map(point, trip.to).map(|map| map.frame);
            let suits = |shared: &&Shared| {
                (shared.epoch == self.epoch || request.number < shared.serves_until)
                    && (shared.trip.to == trip.to && map(shared.trip.from) == map(trip.from))
                    && (trip.radius..=SPREAD * trip.radius).contains(&shared.trip.radius)
            };
            let Some(shared) = self.fields.iter().find(suits) else { return Some((trip, true)) };
            self.doors.clear();
            *work += shared.field.graph.doors(trip.from, &mut self.doors);
            let route = shared.field.best(&self.doors).map(|door| Route::through(shared.field.clone(), door));
            if route.is_none() && shared.trip.radius != trip.radius {
                // It may fit where the largest of its party does not.
                return Some((trip, false));
            }
            clients.answer(request.key, trip, Answer { route, epoch: shared.epoch });
        }
        self.leave(request.party);
        None
    }

    fn begin(&mut self, request: Request<K>, mut trip: Trip, may_share: bool, work: &mut usize) {
        let (count, largest) = self.parties.get(&request.party).copied().unwrap_or_default();
        let owner = if may_share && count >= CROWD {
            trip.radius = largest.clamp(trip.radius, SPREAD * trip.radius);
            self.waiting.push_front(request);
            None
        } else {
            self.leave(request.party);
            Some(request.key)
        };
        let graph = graph_for(&self.walls, trip, work);
        let search =
            Search::new(graph, trip.to, owner.map(|_| trip.from), std::mem::take(&mut self.scratch), work);
        self.job = Some(Job { search, trip, epoch: self.epoch, owner });
    }

    fn finish(&mut self, Job { search, trip, epoch, owner }: Job<K>, clients: &mut impl Clients<K>) {
        if let Some(key) = owner {
            let route = search.found.map(|door| Route::copied_from(&search.field, door));
            clients.answer(key, trip, Answer { route, epoch });
            self.scratch = search.recycle();
        } else {
            let field;
            (field, self.scratch) = search.into_field();
            self.fields.retain(|shared| shared.epoch == epoch);
            self.fields.truncate(FIELDS - 1);
            self.fields.push_front(Shared {
                field: Arc::new(field),
                trip,
                epoch,
                serves_until: self.requests,
            });
        }
    }

    fn leave(&mut self, party: Party) {
        match self.parties.get_mut(&party) {
            Some((count @ 2.., _)) => *count -= 1,
            _ => _ = self.parties.remove(&party),
        }
    }
}
