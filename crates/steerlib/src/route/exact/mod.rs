//! A* over one flat graph of the whole world. It is exact and slow, and needs nothing built beforehand.

mod corners;
mod graph;
mod lattice;

use super::{Route, Trip, Waypoint};
use crate::walls::Walls;
use corners::Corners;
use graph::Graph;
use lattice::Lattice;
use std::{cmp::Reverse, collections::BinaryHeap};

/// Stands for the goal itself, where a node would be.
const GOAL: u32 = u32::MAX;

impl Trip {
    /// Finds the shortest route, at once and with no budget, even if the straight line would do.
    ///
    /// On a tile map or among many cliffs it is the shortest in eight directions, and elsewhere at any angle.
    pub fn search(self, walls: &Walls) -> Option<Route> {
        let waypoints = match walls.route_map(self.from, self.to) {
            Some(map) => a_star(&Lattice::new(walls, map, self.radius), self),
            None => a_star(&Corners::new(walls, self.radius), self),
        };
        Some(Route::through(waypoints?, self.to))
    }
}

/// It runs backwards from the goal, so that each node's cost is that of the way onwards.
fn a_star(graph: &impl Graph, trip: Trip) -> Option<Vec<Waypoint>> {
    let (entries, mut links) = (graph.entry_nodes(trip.from), graph.entry_nodes(trip.to));
    let (&(entry, _), mut open) = (entries.first()?, BinaryHeap::new());
    let (mut steps, mut closed) = (vec![(f32::INFINITY, GOAL); graph.len()], vec![false; graph.len()]);
    let (mut node, mut cost) = (GOAL, 0.0);
    while entries.binary_search_by_key(&node, |entry| entry.0).is_err() {
        if node != GOAL {
            graph.links(node, |other| !closed[other as usize], &mut links);
        }
        for (other, length) in links.drain(..) {
            if cost + length < steps[other as usize].0 {
                steps[other as usize] = (cost + length, node);
                // Estimates are never negative, so their bits sort as they do.
                let estimate = cost + length + graph.estimate(other, entry, trip.from);
                open.push(Reverse(u64::from(estimate.to_bits()) << 32 | u64::from(other)));
            }
        }
        node = std::iter::from_fn(|| Some(open.pop()?.0 as u32)).find(|&node| !closed[node as usize])?;
        (closed[node as usize], cost) = (true, steps[node as usize].0);
    }
    let nodes =
        std::iter::successors(Some(node), |&node| Some(steps[node as usize].1).filter(|&next| next != GOAL));
    Some(nodes.map(|node| Waypoint::corner(graph.position(node), steps[node as usize].0)).collect())
}
