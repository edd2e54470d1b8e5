//! What a search leaves behind: the way to the goal from each portal that it has reached.

use super::{
    SIGHT, SIGHT_LINE, Waypoint,
    endpoints::{Goal, locate},
    hierarchy::{Hierarchy, PortalId, Row, TARGET},
};
use glam::Vec2;
use std::sync::Arc;

/// A flow field: for each place that a search has reached, the way to the goal and its cost.
#[derive(Clone)]
#[doc(alias = "flow field")]
pub struct Field {
    pub(super) hierarchy: Arc<Hierarchy>,
    pub(super) goals: Vec<Goal>,
    /// By chunk: one more than the index of the step of its first portal, or 0 if it has not been reached.
    starts: Vec<u32>,
    steps: Vec<Step>,
    /// Every way that costs no more than this is the best.
    pub(super) reach: f32,
}

/// The way onwards from one side of a portal.
#[derive(Clone, Copy)]
pub(super) struct Step {
    pub cost: f32,
    pub exit: Exit,
    /// Whether the search has finished with it.
    pub is_closed: bool,
}

/// How a way leaves a chunk.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Exit {
    /// It is [`TARGET`] if the way ends in this chunk.
    pub portal: u16,
    /// The index of the goal that it ends at.
    pub goal: u32,
}

/// A node on a way through a field.
#[derive(Clone, Copy, Debug)]
pub(super) struct Cursor {
    chunk: u32,
    node: u16,
    exit: Exit,
}

/// Where a body joins a field.
pub(super) struct Entry<'a> {
    /// It is `None` if the body can go straight to the goal.
    pub cursor: Option<Cursor>,
    pub goal: &'a Goal,
    pub cost: f32,
}

impl Field {
    pub(super) fn new(hierarchy: Arc<Hierarchy>) -> Self {
        Self {
            starts: vec![0; hierarchy.chunk_capacity()],
            hierarchy,
            goals: Vec::new(),
            steps: Vec::new(),
            reach: 0.0,
        }
    }

    /// Each node that leads to the goal, and the point that it leads to first.
    pub fn arrows(&self) -> impl Iterator<Item = (Vec2, Vec2)> + '_ {
        let cursors = (0..self.starts.len() as u32)
            .filter(|&chunk| self.starts[chunk as usize] != 0)
            .flat_map(|chunk| {
                let exits = (0..).zip(self.best_exits(chunk)).filter(|(_, (cost, _))| cost.is_finite());
                exits.map(move |(node, (_, exit))| Cursor { chunk, node, exit })
            });
        cursors.map(|cursor| {
            let goal = self.goals[cursor.exit.goal as usize].position;
            (self.at(cursor).position, self.next(cursor).map_or(goal, |next| self.at(next).position))
        })
    }

    /// The steps of the portals of `chunk`, which from now on counts as reached.
    #[inline]
    pub(super) fn steps_mut(&mut self, chunk: u32) -> &mut [Step] {
        let (start, count) = (&mut self.starts[chunk as usize], self.hierarchy.chunk(chunk).portals);
        if *start == 0 {
            *start = self.steps.len() as u32 + 1;
            self.steps.resize(
                self.steps.len() + count,
                Step { cost: f32::INFINITY, exit: Exit::default(), is_closed: false },
            );
        }
        &mut self.steps[*start as usize - 1..][..count]
    }

    /// The cheapest way for a body at `point`, if the search has reached that far.
    pub(super) fn enter(&self, point: Vec2, radius: f32, work: &mut usize) -> Option<Entry<'_>> {
        let ((point, chunk), walls) = (locate(&self.hierarchy, point, radius, work), &self.hierarchy.walls);
        let nodes = (0..).zip(&self.hierarchy.chunk(chunk).nodes).zip(self.best_exits(chunk));
        let by_nodes =
            nodes.filter(|((_, node), (cost, _))| cost.is_finite() && node.is_tangent(node.position - point));
        let by_nodes = by_nodes.map(|((index, node), (cost, exit))| {
            (node.position, cost, Some(Cursor { chunk, node: index, exit }), exit)
        });
        let direct = self.goals_in(chunk).map(|(goal, exit)| (goal.position, goal.onward, None, exit));
        // The straight distance is a lower bound, so in that order few lines of sight have to be tested.
        let mut ways: Vec<_> =
            direct.chain(by_nodes).map(|way| (way.0.distance(point) + way.1, way)).collect();
        ways.sort_by(|one, other| one.0.total_cmp(&other.0));
        *work += 2 + ways.len() / 4;

        let mut best: Option<Entry> = None;
        for (bound, (position, onward, cursor, exit)) in ways {
            let to_beat = best.as_ref().map_or(f32::INFINITY, |best| best.cost);
            if bound >= to_beat {
                break;
            }
            *work += SIGHT_LINE;
            let cost = walls.toll(point, position) + onward;
            if cost < to_beat && walls.is_clear(point, position, SIGHT * radius) {
                best = Some(Entry { cursor, goal: &self.goals[exit.goal as usize], cost });
            }
        }
        best
    }

    #[inline]
    pub(super) fn at(&self, Cursor { chunk: index, node, exit }: Cursor) -> Waypoint {
        let (chunk, (row, onward), node) =
            (self.hierarchy.chunk(index), self.way(index, exit), usize::from(node));
        Waypoint {
            position: chunk.nodes[node].position,
            cost: row.costs[node] + onward,
            is_portal: node < chunk.portals,
        }
    }

    /// The node after `cursor`, or `None` if the goal is next.
    #[inline]
    pub(super) fn next(&self, mut cursor: Cursor) -> Option<Cursor> {
        if cursor.node == cursor.exit.portal {
            let PortalId { chunk, portal } =
                self.hierarchy.twin(PortalId { chunk: cursor.chunk, portal: cursor.node });
            cursor = Cursor { chunk, node: portal, exit: self.steps(chunk)[usize::from(portal)].exit };
        }
        let node = self.way(cursor.chunk, cursor.exit).0.next[usize::from(cursor.node)];
        (node != TARGET).then_some(Cursor { node, ..cursor })
    }

    /// The waypoints from `first` on, without the goal.
    pub(super) fn waypoints(&self, first: Option<Cursor>) -> impl Iterator<Item = Waypoint> {
        std::iter::successors(first, |&cursor| self.next(cursor)).map(|cursor| self.at(cursor))
    }

    #[inline]
    fn steps(&self, chunk: u32) -> &[Step] {
        let start = (self.starts[chunk as usize] as usize).checked_sub(1);
        start.map_or(&[], |start| &self.steps[start..][..self.hierarchy.chunk(chunk).portals])
    }

    /// The ways to `exit` from the nodes of `chunk`, and the cost beyond it.
    #[inline]
    fn way(&self, chunk: u32, exit: Exit) -> (Row<'_>, f32) {
        match exit.portal {
            TARGET => {
                let goal = &self.goals[exit.goal as usize];
                (goal.table.row(), goal.onward)
            }
            portal => (
                self.hierarchy.chunk(chunk).to_portal(portal.into()),
                self.steps(chunk)[usize::from(portal)].cost,
            ),
        }
    }

    fn goals_in(&self, chunk: u32) -> impl Iterator<Item = (&Goal, Exit)> {
        let inside = (0..).zip(&self.goals).filter(move |(_, goal)| goal.chunk == chunk);
        inside.map(|(index, goal)| (goal, Exit { portal: TARGET, goal: index }))
    }

    /// The best exit for each node of `chunk`, and the cost by it.
    fn best_exits(&self, chunk: u32) -> Vec<(f32, Exit)> {
        let portals = (0..)
            .zip(self.steps(chunk))
            .filter(|(portal, step)| step.is_closed && step.exit.portal == *portal);
        let mut best = vec![(f32::INFINITY, Exit::default()); self.hierarchy.chunk(chunk).nodes.len()];
        for exit in self.goals_in(chunk).map(|(_, exit)| exit).chain(portals.map(|(_, step)| step.exit)) {
            let (row, onward) = self.way(chunk, exit);
            for (best, cost) in best.iter_mut().zip(row.costs) {
                if cost + onward < best.0 {
                    *best = (cost + onward, exit);
                }
            }
        }
        best
    }
}
