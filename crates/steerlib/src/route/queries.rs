//! Questions about routes that are answered at once.

use super::{Answer, Clients, Route, Router, SIGHT, Trip, reach};
use crate::walls::{Link, Walls};
use glam::Vec2;

/// Answers as a router would, and leaves that router as it is. No answer depends on what it was asked before.
#[derive(Clone, Default)]
pub struct Queries {
    router: Router<()>,
    walls: Walls,
}

/// A whole way, in the parts that are walked.
pub struct Leg {
    /// From its start to its end.
    pub points: Vec<Vec2>,
    /// The link that is taken from its end.
    pub link: Option<Link>,
}

struct Asker(Trip, Option<Answer>);

impl Clients<()> for Asker {
    fn trip(&self, (): ()) -> Option<Trip> {
        Some(self.0)
    }

    fn answer(&mut self, (): (), _: Trip, answer: Answer) {
        self.1 = Some(answer);
    }
}

impl Queries {
    /// Begins a question about `walls`, with whatever `router` has built.
    pub fn begin<K>(&mut self, router: &Router<K>, walls: &Walls) -> &mut Self {
        self.router.restart_like(router, walls);
        self.walls = walls.clone();
        self
    }

    /// The walls of the question.
    pub fn walls(&self) -> &Walls {
        &self.walls
    }

    /// Whether there is a way.
    pub fn is_reachable(&mut self, trip: Trip) -> bool {
        self.router.is_reachable(trip)
    }

    /// The place nearest to the goal that can be reached.
    pub fn nearest(&mut self, trip: Trip) -> Vec2 {
        if self.is_reachable(trip) {
            return self.walls.free(trip.to, trip.radius);
        }
        reach::nearest(&self.router.hierarchy(trip.radius), trip, &mut 0)
    }

    /// The way, pulled taut.
    pub fn path(&mut self, mut trip: Trip) -> Option<Vec<Leg>> {
        let mut legs = Vec::new();
        // No best way takes a link twice.
        for _ in 0..=self.walls.links().len() {
            let route = self.route(trip)?;
            legs.push(Leg { points: self.corners(&route, trip), link: route.link() });
            let Some(link) = route.link() else { return Some(legs) };
            trip.from = self.walls.free(link.to, trip.radius);
        }
        None
    }

    fn route(&mut self, trip: Trip) -> Option<Route> {
        let mut asker = Asker(trip, None);
        self.router.ask((), trip);
        while self.router.backlog() > 0 {
            self.router.work(1 << 24, &mut asker);
        }
        asker.1?.route
    }

    /// Leaves out each point that can be cut at no cost.
    fn corners(&self, route: &Route, Trip { from, radius, .. }: Trip) -> Vec<Vec2> {
        let (walls, mut points) = (&self.walls, vec![from]);
        for next in route.points() {
            while let &[.., before, last] = &points[..]
                && walls.is_clear(before, next, SIGHT * radius)
                && walls.toll(before, next) <= 1.000_1 * (walls.toll(before, last) + walls.toll(last, next))
            {
                points.pop();
            }
            points.push(next);
        }
        points
    }
}
