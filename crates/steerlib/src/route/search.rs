//! A search from portal to portal that can be put down and taken up again.
//!
//! It runs backwards from the goals. For one body it is A*. For a crowd it is Dijkstra's algorithm, which leaves a flow
//! field for everyone.

use super::{
    Candidate, Field, Trip,
    endpoints::{Goal, Start},
    field::{Exit, Step},
    hierarchy::{Hierarchy, PortalId, Row, TARGET},
    link_exits::LinkExits,
};
use glam::Vec2;
use std::{cmp::Reverse, collections::BinaryHeap, sync::Arc};

/// A* multiplies the straight distance by this. It then passes over most of the ways that are nearly as good.
const GREED: f32 = 1.08;

/// A field reaches this many times as far as the body that asked for it, so that a crowd needs only a few.
const FIELD_REACH: f32 = 2.0;

#[derive(Clone)]
pub(super) struct Search {
    pub field: Field,
    pub start: Start,
    is_shared: bool,
    /// The goals that it has not needed yet, each with a lower bound on its estimate. The nearest is last.
    candidates: Vec<(f32, Candidate)>,
    /// The bits of an estimate above a number that breaks ties. Estimates are never negative, so they sort as their bits.
    open: BinaryHeap<Reverse<(u64, PortalId)>>,
    links: LinkExits,
    /// The cost of the best way from the start so far.
    best: f32,
    /// What it has done since it was set up. A new search that does as much comes to the same state.
    pub work: usize,
}

impl Search {
    /// Sets up a search for the nearest of `goals`.
    pub fn new(
        hierarchy: Arc<Hierarchy>,
        trip: Trip,
        goals: &[Candidate],
        is_shared: bool,
        work: &mut usize,
    ) -> Self {
        let start = Start::new(&hierarchy, trip.from, trip.radius, work);
        let links = LinkExits::new(&hierarchy, &start, work);
        let bound = |goal: &Candidate| if is_shared { 0.0 } else { links.least(trip.from, goal.position) };
        let mut candidates: Vec<_> = goals.iter().rev().map(|goal| (bound(goal), *goal)).collect();
        candidates.sort_by(|one, other| other.0.total_cmp(&one.0));
        *work += 4 + goals.len() / 4;
        Self {
            field: Field::new(hierarchy),
            start,
            is_shared,
            candidates,
            open: BinaryHeap::new(),
            links,
            best: f32::INFINITY,
            work: 0,
        }
    }

    /// Carries on until `work` reaches `limit`, and returns whether it has finished.
    pub fn advance(&mut self, work: &mut usize, limit: usize) -> bool {
        let before = *work;
        let is_finished = self.expand(work, limit);
        self.work += *work - before;
        is_finished
    }

    fn expand(&mut self, work: &mut usize, limit: usize) -> bool {
        let hierarchy = self.field.hierarchy.clone();
        while *work < limit {
            let open = self
                .open
                .peek()
                .map_or(f32::INFINITY, |Reverse((key, _))| f32::from_bits((key >> 32) as u32));
            let (is_link_next, open) = (self.links.lowest() < open, self.links.lowest().min(open));
            let lowest = self.candidates.last().map_or(open, |(bound, _)| bound.min(open));
            if lowest == f32::INFINITY || lowest > self.best * if self.is_shared { FIELD_REACH } else { 1.0 }
            {
                self.field.reach = lowest;
                return true;
            }
            if let Some((_, candidate)) =
                self.candidates.pop_if(|(bound, _)| *bound <= open || bound.is_nan())
            {
                self.add_goal(&hierarchy, Goal::new(&hierarchy, candidate, self.start.radius, work), work);
            } else if is_link_next {
                if let Some(entrance) = self.links.pop(&hierarchy, work) {
                    self.add_goal(&hierarchy, entrance, work);
                }
            } else if let Some(Reverse((_, id))) = self.open.pop() {
                self.cross(&hierarchy, id, work);
            }
        }
        false
    }

    fn add_goal(&mut self, hierarchy: &Hierarchy, goal: Goal, work: &mut usize) {
        if self.is_shared || !self.links.is_empty() || self.start.reaches(hierarchy, &goal) {
            let cost = |start: &Start| start.cost_within_chunk(hierarchy, &goal) + goal.onward;
            self.best = self.best.min(cost(&self.start));
            self.links.offer(hierarchy, (goal.chunk, goal.wanted, self.body()), cost, work);
            let exit = Exit { portal: TARGET, goal: self.field.goals.len() as u32 };
            *work += self.relax(hierarchy, goal.chunk, goal.table.row(), exit, goal.onward);
            self.field.goals.push(goal);
        }
    }

    /// Where it heads for, unless it spreads evenly.
    fn body(&self) -> Option<Vec2> {
        (!self.is_shared).then_some(self.start.position)
    }

    /// Closes a portal, and enters the chunk on its other side.
    #[inline]
    fn cross(&mut self, hierarchy: &Hierarchy, id: PortalId, work: &mut usize) {
        let step = &mut self.field.steps_mut(id.chunk)[usize::from(id.portal)];
        if std::mem::replace(&mut step.is_closed, true) {
            return;
        }
        let (Step { cost, exit, .. }, PortalId { chunk, portal }) = (*step, hierarchy.twin(id));
        let exit = Exit { portal, ..exit };
        self.field.steps_mut(chunk)[usize::from(portal)] = Step { cost, exit, is_closed: true };
        let row = hierarchy.chunk(chunk).to_portal(portal.into());
        if chunk == self.start.chunk {
            self.best = self.best.min(self.start.cost_by(row) + cost);
        }
        if !self.links.is_empty() {
            let way = (chunk, self.field.goals[exit.goal as usize].wanted, self.body());
            self.links.offer(hierarchy, way, |start| start.cost_by(row) + cost, work);
        }
        *work += self.relax(hierarchy, chunk, row, exit, cost);
    }

    /// Offers each portal of a chunk the way by `exit`, beyond which `onward` is left. Returns the work done.
    #[inline]
    fn relax(&mut self, hierarchy: &Hierarchy, index: u32, row: Row, exit: Exit, onward: f32) -> usize {
        let before = self.open.len();
        // The searches before and after a link must agree, or a body might cross it to and fro.
        let greed = if self.links.is_empty() { GREED } else { 1.0 };
        let (chunk, greed) = (hierarchy.chunk(index), if self.is_shared { 0.0 } else { greed });
        for (portal, (step, cost)) in (0..).zip(self.field.steps_mut(index).iter_mut().zip(row.costs)) {
            if cost + onward < step.cost && !step.is_closed {
                (step.cost, step.exit) = (cost + onward, exit);
                let estimate = step.cost
                    + greed
                        * self.links.least(self.start.position, chunk.nodes[usize::from(portal)].position);
                let key =
                    u64::from(estimate.to_bits()) << 32 | u64::from(chunk.square.hash() ^ u32::from(portal));
                self.open.push(Reverse((key, PortalId { chunk: index, portal })));
            }
        }
        1 + (self.open.len() - before) / 2
    }
}
