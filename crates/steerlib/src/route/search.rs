//! A search that can be put down and taken up again.
//!
//! It runs backwards from the goal. Aimed at one start it is A*, and aimed at none it is Dijkstra's algorithm, which
//! leaves a flow field for everyone.

use super::graph::Graph;
use glam::Vec2;
use std::{cmp::Reverse, collections::BinaryHeap, sync::Arc};

/// Stands for the goal itself, where a node would be.
pub(super) const GOAL: u32 = u32::MAX >> 1;

/// Set in a node's `next` once its cost is final.
const CLOSED: u32 = !GOAL;

/// For each node that a search has reached, the next node on the way to the goal, and the cost of that way.
pub struct Field {
    pub(super) graph: Arc<dyn Graph>,
    pub(super) goal: Vec2,
    steps: Vec<(f32, u32)>,
}

impl Field {
    /// The position of `node`, and the cost from there.
    #[inline]
    pub(super) fn at(&self, node: u32) -> (Vec2, f32) {
        (self.graph.position(node), self.steps[node as usize].0)
    }

    #[inline]
    pub(super) fn next(&self, node: u32) -> u32 {
        self.steps[node as usize].1 & !CLOSED
    }

    /// The cheapest of `doors` that leads to the goal.
    pub(super) fn best(&self, doors: &[(u32, f32)]) -> Option<u32> {
        let costs = doors.iter().map(|&(node, length)| (self.steps[node as usize].0 + length, node));
        costs.filter(|(cost, _)| cost.is_finite()).min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, node)| node)
    }

    /// Each node that leads to the goal, and the point that it leads to first.
    pub fn arrows(&self) -> impl Iterator<Item = (Vec2, Vec2)> + '_ {
        let towards = |next: u32| if next == GOAL { self.goal } else { self.graph.position(next) };
        let reached = (0..self.steps.len() as u32).filter(|&node| self.steps[node as usize].0.is_finite());
        reached.map(move |node| (self.graph.position(node), towards(self.next(node))))
    }
}

/// Memory that one search hands on to the next.
#[derive(Default)]
pub(super) struct Scratch {
    steps: Vec<(f32, u32)>,
    /// The bits of an estimate above a node. Estimates are never negative, so their bits sort as they do.
    open: BinaryHeap<Reverse<u64>>,
    links: Vec<(u32, f32)>,
}

pub(super) struct Search {
    pub field: Field,
    /// The start, and the nodes by which it can be reached, in order.
    aim: Option<(Vec2, Vec<(u32, f32)>)>,
    /// The first of those that it has reached.
    pub found: Option<u32>,
    scratch: Scratch,
}

impl Search {
    /// Sets a search up, and adds what that took to `work`.
    pub fn new(
        graph: Arc<dyn Graph>,
        goal: Vec2,
        start: Option<Vec2>,
        mut scratch: Scratch,
        work: &mut usize,
    ) -> Self {
        let mut steps = std::mem::take(&mut scratch.steps);
        steps.clear();
        steps.resize(graph.len(), (f32::INFINITY, GOAL));
        scratch.open.clear();
        scratch.links.clear();
        *work += graph.len() / 256 + graph.doors(goal, &mut scratch.links);
        let aim = start.map(|start| {
            let mut doors = Vec::new();
            *work += graph.doors(start, &mut doors);
            (start, doors)
        });
        let has_hope = aim.as_ref().is_none_or(|(_, doors)| !doors.is_empty());
        let mut search = Self { field: Field { graph, goal, steps }, aim, found: None, scratch };
        if has_hope {
            search.relax(GOAL, 0.0);
        }
        search
    }

    /// Carries on until `work` reaches `budget`, and returns whether it has finished.
    pub fn advance(&mut self, work: &mut usize, budget: usize) -> bool {
        while *work < budget {
            let Some(Reverse(key)) = self.scratch.open.pop() else { return true };
            let (node, steps) = (key as u32, &mut self.field.steps);
            let (cost, next) = steps[node as usize];
            if next & CLOSED != 0 {
                continue;
            }
            steps[node as usize].1 |= CLOSED;
            if self
                .aim
                .as_ref()
                .is_some_and(|(_, doors)| doors.binary_search_by_key(&node, |door| door.0).is_ok())
            {
                self.found = Some(node);
                return true;
            }
            self.scratch.links.clear();
            *work += self.field.graph.links(
                node,
                &|other| steps[other as usize].1 & CLOSED == 0,
                &mut self.scratch.links,
            );
            self.relax(node, cost);
        }
        false
    }

    /// Offers the way through `via` to each of the scratch links.
    #[inline]
    fn relax(&mut self, via: u32, cost: f32) {
        for &(node, length) in &self.scratch.links {
            let (step, cost) = (&mut self.field.steps[node as usize], cost + length);
            if cost < step.0 {
                *step = (cost, via);
                let ahead = self
                    .aim
                    .as_ref()
                    .map_or(0.0, |(start, doors)| self.field.graph.estimate(node, doors[0].0, *start));
                self.scratch.open.push(Reverse(u64::from((cost + ahead).to_bits()) << 32 | u64::from(node)));
            }
        }
    }

    /// Gives all its memory back.
    pub fn recycle(self) -> Scratch {
        Scratch { steps: self.field.steps, ..self.scratch }
    }

    /// Keeps the field, and gives the rest back.
    pub fn into_field(self) -> (Field, Scratch) {
        (self.field, self.scratch)
    }
}
