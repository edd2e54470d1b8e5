use super::{
    Route, corners,
    graph::Graph,
    lattice,
    search::{Scratch, Search},
};
use crate::walls::Walls;
use glam::Vec2;
use std::sync::Arc;

/// What a route is asked for.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Trip {
    /// Where the body is.
    pub from: Vec2,
    /// Where it wants to be. It must fit there; see [`Walls::free`].
    pub to: Vec2,
    /// Its size.
    pub radius: f32,
}

impl Trip {
    /// A trip from all its parts. A radius that would be lost in rounding is raised.
    pub fn new(from: Vec2, to: Vec2, radius: f32) -> Self {
        Self { from, to, radius: radius.max(1e-5 * to.abs().max_element()).max(1e-5) }
    }

    /// Searches to the end, at once and with no budget, even if the straight line would do.
    pub fn search(self, walls: &Walls) -> Option<Route> {
        let mut work = 0;
        let mut search = Search::new(
            graph_for(walls, self, &mut work),
            self.to,
            Some(self.from),
            Scratch::default(),
            &mut work,
        );
        search.advance(&mut work, usize::MAX);
        search.found.map(|door| Route::copied_from(&search.field, door))
    }
}

pub(super) fn graph_for(walls: &Walls, trip: Trip, work: &mut usize) -> Arc<dyn Graph> {
    match walls.route_map(trip.from, trip.to) {
        Some(map) => Arc::new(lattice::Lattice::new(walls, map, trip.radius)),
        None => {
            let corners = corners::Corners::new(walls, trip.radius);
            *work += corners.len() / 4;
            Arc::new(corners)
        }
    }
}
