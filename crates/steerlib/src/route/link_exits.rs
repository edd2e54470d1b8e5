//! The links in a search. It runs backwards, so it comes to a link's exit first, and the entrance then becomes a goal.

use super::{
    Candidate,
    endpoints::{Goal, Start, locate},
    hierarchy::Hierarchy,
};
use crate::walls::Link;
use glam::Vec2;
use std::{cmp::Reverse, collections::BinaryHeap};

/// Each crossing costs this many radii more, so that even a free link is never taken there and back.
const BOARDING: f32 = 2.0;

#[derive(Clone)]
struct Exit {
    link: Link,
    /// Its place among the links, which breaks ties.
    rank: usize,
    chunk: u32,
    /// It is joined to the graph when the search first comes to its chunk.
    start: Option<Start>,
    /// The best cost from the entrance so far, and the goal of that way.
    best: Option<(f32, Candidate)>,
    is_closed: bool,
}

#[derive(Clone)]
pub(super) struct LinkExits {
    /// Sorted by chunk.
    exits: Vec<Exit>,
    /// The bits of an estimate, a rank, and an index among the exits.
    open: BinaryHeap<Reverse<(u32, usize, usize)>>,
    radius: f32,
    /// The exits of the links that beat the straight line, and the least that it costs the body to come out of one.
    shortcuts: Vec<Vec2>,
    least_to_shortcut: f32,
}

impl LinkExits {
    pub fn new(hierarchy: &Hierarchy, start: &Start, work: &mut usize) -> Self {
        let (walls, radius) = (&hierarchy.walls, start.radius);
        let exits = walls.links().iter().enumerate().map(|(rank, &link)| {
            let chunk = locate(hierarchy, link.to, radius, work).1;
            Exit { link, rank, chunk, start: None, best: None, is_closed: false }
        });
        let mut exits: Vec<_> = exits.collect();
        exits.sort_by_key(|exit| exit.chunk);
        Self {
            exits,
            open: BinaryHeap::new(),
            radius,
            shortcuts: walls.shortcuts().map(|link| link.to).collect(),
            least_to_shortcut: walls.least_by_shortcut(|it| it.distance(start.position), |_| 0.0),
        }
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.exits.is_empty()
    }

    /// A lower bound on the cost from the body at `start` to `point`.
    #[inline]
    pub fn least(&self, start: Vec2, point: Vec2) -> f32 {
        let by_link = self.shortcuts.iter().map(|exit| self.least_to_shortcut + exit.distance(point));
        by_link.fold(point.distance(start), f32::min)
    }

    /// The lowest estimate of a link that is waiting.
    #[inline]
    pub fn lowest(&self) -> f32 {
        self.open.peek().map_or(f32::INFINITY, |Reverse((bits, ..))| f32::from_bits(*bits))
    }

    /// Offers each exit in `chunk` a way to `goal` at its `cost`. A search for one body gives that body's `position`.
    pub fn offer(
        &mut self,
        hierarchy: &Hierarchy,
        (chunk, goal, position): (u32, Candidate, Option<Vec2>),
        cost: impl Fn(&Start) -> f32,
        work: &mut usize,
    ) {
        let first = self.exits.partition_point(|exit| exit.chunk < chunk);
        for index in first..self.exits.partition_point(|exit| exit.chunk <= chunk) {
            let exit = &mut self.exits[index];
            let start =
                exit.start.get_or_insert_with(|| Start::new(hierarchy, exit.link.to, self.radius, work));
            let cost = cost(start) + exit.link.cost + BOARDING * self.radius;
            *work += 1;
            if !exit.is_closed && cost < exit.best.map_or(f32::INFINITY, |(best, _)| best) {
                exit.best = Some((cost, goal));
                let (entrance, rank) = (exit.link.from, exit.rank);
                let estimate = cost + position.map_or(0.0, |position| self.least(position, entrance));
                self.open.push(Reverse((estimate.to_bits(), rank, index)));
            }
        }
    }

    /// Closes the link with the lowest estimate, and returns its entrance, unless it was closed already.
    pub fn pop(&mut self, hierarchy: &Hierarchy, work: &mut usize) -> Option<Goal> {
        let exit = &mut self.exits[self.open.pop()?.0.2];
        let (onward, wanted) = exit.best.filter(|_| !std::mem::replace(&mut exit.is_closed, true))?;
        let entrance = Goal::new(hierarchy, Candidate::new(exit.link.from, 0), self.radius, work);
        Some(Goal { wanted, link: Some(exit.link), onward, ..entrance })
    }
}
