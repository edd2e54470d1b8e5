//! Shortest routes for a disc among [`Walls`].
//!
//! On a tile map or among many cliffs a search runs over tiles, and elsewhere over the corners of the walls. Either
//! can be spread over many steps, and either can serve a whole crowd as a flow field.

mod corners;
mod follow;
mod lattice;
mod router;
mod search;

pub use follow::Route;
pub use router::{Answer, Clients, Router};
pub use search::Field;

use crate::walls::Walls;
use glam::Vec2;
use search::{Scratch, Search};
use std::sync::Arc;

/// A gap counts as passable at this share of the radius, so that rounding cannot close one that fits exactly.
const FIT: f32 = 0.997;

/// The work of testing one line of sight, where expanding one tile is 1.
const SIGHT_LINE: usize = 3;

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

/// Nodes, and links that cost the same both ways. Methods that return a number return the work that they took.
trait Graph: Send + Sync {
    fn len(&self) -> usize;

    fn position(&self, node: u32) -> Vec2;

    /// No more than the cost from `node` to `start`, whose first door is `door`.
    fn estimate(&self, node: u32, door: u32, start: Vec2) -> f32;

    /// Adds the nodes by which `point` joins the graph, in rising order, and their distances.
    fn doors(&self, point: Vec2, doors: &mut Vec<(u32, f32)>) -> usize;

    /// Adds the neighbours of `node` that are still `open`, and their costs.
    fn links(&self, node: u32, open: &dyn Fn(u32) -> bool, links: &mut Vec<(u32, f32)>) -> usize;
}

fn graph_for(walls: &Walls, trip: Trip, work: &mut usize) -> Arc<dyn Graph> {
    match walls.route_map(trip.from, trip.to) {
        Some(map) => Arc::new(lattice::Lattice::new(walls, map, trip.radius)),
        None => {
            let corners = corners::Corners::new(walls, trip.radius);
            *work += corners.len() / 4;
            Arc::new(corners)
        }
    }
}
