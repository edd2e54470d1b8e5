//! A router with no plugin and no budget.

use super::maps::RADIUS;
use bevy_steerlib::steerlib::{
    route::{Answer, Clients, Route, Router, Trip},
    walls::Walls,
};

/// More work than any search takes.
const UNLIMITED: usize = 1 << 30;

struct Client {
    trip: Trip,
    route: Option<Route>,
}

impl Clients<()> for Client {
    fn trip(&self, (): ()) -> Option<Trip> {
        Some(self.trip)
    }

    fn answer(&mut self, (): (), _: Trip, answer: Answer) {
        self.route = answer.route;
    }
}

/// A router that has built all that it needs for searches among `walls`.
pub fn prepare(walls: &Walls) -> Router<()> {
    let mut router = Router::default();
    router.set_walls(walls);
    router.prepare(RADIUS);
    router
}

/// One whole search.
pub fn solve(router: &mut Router<()>, trip: Trip) -> Option<Route> {
    let mut client = Client { trip, route: None };
    router.ask((), trip);
    while router.backlog() > 0 {
        router.work(UNLIMITED, &mut client);
    }
    client.route
}
