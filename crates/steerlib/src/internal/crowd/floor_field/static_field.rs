//! The static field: how far each cell is from a goal, round the walls.
//!
//! A field spreads from its goal a little in each tick, and only until it has reached everyone who asks for it.

use super::{
    cells::{Cell, CellMap},
    lattice::MAX_STEPS,
    nav_grid::NavGrid,
};
use glam::Vec2;
use std::{cmp::Reverse, collections::BinaryHeap};

const MAX_FIELDS: usize = 16;

/// The most cells in one field. With cells of 0.4 m, that is a square of 135 m.
const MAX_CELLS: usize = 112_000;

/// How many cells all fields together gain in a tick.
const CELLS_PER_TICK: usize = 1024;

/// A field may make way for another once nobody has asked for it for this many time steps.
const STALE_STEPS: u64 = 8;

/// A point, and how far it is from the goal.
#[derive(Clone, Copy, Debug)]
struct Node {
    point: Vec2,
    distance: f32,
}

/// The shortest path yet found to a cell on the frontier.
#[derive(Clone, Copy, Debug)]
struct OpenEntry {
    estimate: f32,
    neighbour: Node,
    /// The last turn on the neighbour's way from the goal.
    parent: Node,
}

#[derive(Debug, Default)]
pub(super) struct StaticField {
    goal: Vec2,
    distances: CellMap<f32>,
    frontier: CellMap<OpenEntry>,
    /// The bits of each entry's estimate, and its cell.
    queue: BinaryHeap<Reverse<(u32, [i32; 2])>>,
    /// The time step in which it was last asked for, and the last in which it fell short.
    last_request: u64,
    last_miss: Option<u64>,
}

impl StaticField {
    #[inline]
    pub fn distance(&self, cell: Cell) -> Option<f32> {
        self.distances.get(&cell).copied()
    }

    fn serves(&self, nav: &NavGrid, goal: Vec2) -> bool {
        goal == self.goal || goal.distance(self.goal) < nav.radius() && nav.is_in_sight(goal, self.goal)
    }

    fn restart(&mut self, nav: &mut NavGrid, goal: Vec2) {
        self.goal = goal;
        self.distances.clear();
        self.frontier.clear();
        self.queue.clear();
        let start = Node { point: goal, distance: 0.0 };
        let (middle, span) = (nav.lattice.cell_at(goal), i32::from(nav.lattice.layout.subdivisions));
        for by in (-span..=span).flat_map(|y| (-span..=span).map(move |x| Cell::new(x, y))) {
            let cell = nav.lattice.shift(middle, by);
            if let Some(spot) = nav.spot(cell).filter(|&spot| nav.is_in_sight(spot, goal)) {
                let estimate = nav.lattice.space.offset(goal, spot).length();
                self.offer(cell, OpenEntry { estimate, neighbour: start, parent: start });
            }
        }
    }

    fn offer(&mut self, cell: Cell, entry: OpenEntry) {
        if self.frontier.get(&cell).is_none_or(|known| entry.estimate < known.estimate) {
            self.frontier.insert(cell, entry);
            self.queue.push(Reverse((entry.estimate.to_bits(), cell.to_array())));
        }
    }

    fn is_growing(&self, now: u64) -> bool {
        !self.queue.is_empty()
            && self.distances.len() < MAX_CELLS
            && self.last_miss.is_some_and(|at| now <= at + 1)
    }

    /// Measures the nearest cell that is left: straight from the last turn if that is in sight, as in lazy Theta*.
    /// Counting steps instead would draw everyone onto the lattice's axes.
    fn expand(&mut self, nav: &mut NavGrid) -> Option<()> {
        let (cell, OpenEntry { neighbour, parent, .. }) = std::iter::from_fn(|| self.queue.pop())
            .find_map(|Reverse((_, cell))| self.frontier.remove_entry(&Cell::from(cell)))?;
        let (point, space) = (nav.spot(cell)?, nav.lattice.space);
        let from = |node: Node| point + space.offset(point, node.point);
        let by = |node: Node| node.distance + nav.walls.toll(point, from(node));
        let (straight, stepped) = (by(parent), by(neighbour));
        let is_straight =
            straight <= 1.001 * stepped && nav.walls.is_clear(point, from(parent), 0.5 * nav.radius());
        let (distance, parent) = if is_straight { (straight, parent) } else { (stepped, neighbour) };
        // Every cell has a nearer neighbour, so the field has no local minima.
        let here = Node { point, distance: distance.max(neighbour.distance + 0.01 * nav.lattice.spacing) };
        self.distances.insert(cell, here.distance);

        let mut open = [None; MAX_STEPS];
        nav.neighbours(cell).for_each(|(index, next, spot)| open[index] = Some((next, spot)));
        for (next, spot) in open.into_iter().flatten() {
            if !self.distances.contains_key(&next) {
                let estimate = here.distance + nav.walls.toll(point, point + space.offset(point, spot));
                self.offer(next, OpenEntry { estimate, neighbour: here, parent });
            }
        }
        Some(())
    }
}

/// The fields of the goals that people have lately steered to.
#[derive(Debug, Default)]
pub(super) struct StaticFields {
    /// Those beyond `live` are kept for their memory.
    all: Vec<StaticField>,
    live: usize,
}

impl StaticFields {
    pub fn clear(&mut self) {
        self.live = 0;
    }

    pub fn find(&self, nav: &NavGrid, goal: Vec2) -> Option<&StaticField> {
        self.all[..self.live].iter().find(|field| field.serves(nav, goal))
    }

    /// The field of `goal`, if it has reached `cell` and all its neighbours. If not, it is set growing.
    pub fn request(&mut self, nav: &mut NavGrid, goal: Vec2, cell: Cell, now: u64) -> Option<&StaticField> {
        let known = self.all[..self.live].iter().position(|field| field.serves(nav, goal));
        let index = known.or_else(|| self.start(nav, goal, now))?;
        let field = &mut self.all[index];
        field.last_request = now;
        let is_ready = field.distance(cell).is_some()
            && nav.neighbours(cell).all(|(_, next, _)| field.distance(next).is_some());
        if !is_ready {
            field.last_miss = Some(now);
        }
        is_ready.then_some(field)
    }

    fn start(&mut self, nav: &mut NavGrid, goal: Vec2, now: u64) -> Option<usize> {
        let stale = self.all[..self.live].iter().position(|field| field.last_request + STALE_STEPS < now);
        let index = stale.or((self.live < MAX_FIELDS).then_some(self.live))?;
        self.live = self.live.max(index + 1);
        self.all.resize_with(self.all.len().max(self.live), StaticField::default);
        self.all[index].restart(nav, goal);
        Some(index)
    }

    /// Shares one tick's work among the fields that have fallen short.
    pub fn expand(&mut self, nav: &mut NavGrid, now: u64) {
        let live = &mut self.all[..self.live];
        let growing = live.iter().filter(|field| field.is_growing(now)).count();
        for field in live.iter_mut().filter(|field| field.is_growing(now)) {
            for _ in 0..(CELLS_PER_TICK / growing).min(MAX_CELLS - field.distances.len()) {
                field.expand(nav);
            }
        }
    }
}
