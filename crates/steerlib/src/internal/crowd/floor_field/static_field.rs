//! The static field: how far each cell is from a goal, round the walls.
//!
//! A field spreads from its goal a little in each tick, and only until it has reached everyone who asks for it.

use super::{
    cells::{Cell, CellMap},
    ground::Ground,
    lattice::MOST_STEPS,
};
use glam::Vec2;
use std::{cmp::Reverse, collections::BinaryHeap};

/// The most goals that have a field at one time.
const MOST_FIELDS: usize = 16;

/// The most cells in one field. With cells of 0.4 m, that is a square of 135 m.
const MOST_CELLS: usize = 112_000;

/// How many cells all fields together gain in a tick.
const CELLS_PER_TICK: usize = 1024;

/// A field may make way for another once nobody has asked for it for this many beats.
const STALE: u64 = 8;

/// A point, and how far it is from the goal.
#[derive(Clone, Copy, Debug)]
struct Mark {
    point: Vec2,
    distance: f32,
}

/// The best way yet found to a cell on the edge of a field.
#[derive(Clone, Copy, Debug)]
struct Lead {
    estimate: f32,
    neighbour: Mark,
    /// The last turn on the neighbour's way from the goal.
    turn: Mark,
}

#[derive(Debug, Default)]
pub(super) struct Field {
    goal: Vec2,
    distances: CellMap<f32>,
    leads: CellMap<Lead>,
    /// The bits of each lead's estimate, and its cell.
    queue: BinaryHeap<Reverse<(u32, [i32; 2])>>,
    /// The beat in which it was last asked for, and the last in which it fell short.
    asked: u64,
    missed: Option<u64>,
}

impl Field {
    #[inline]
    pub fn distance(&self, cell: Cell) -> Option<f32> {
        self.distances.get(&cell).copied()
    }

    fn serves(&self, ground: &Ground, goal: Vec2) -> bool {
        goal == self.goal || goal.distance(self.goal) < ground.radius() && ground.is_in_sight(goal, self.goal)
    }

    fn restart(&mut self, ground: &mut Ground, goal: Vec2) {
        self.goal = goal;
        self.distances.clear();
        self.leads.clear();
        self.queue.clear();
        let start = Mark { point: goal, distance: 0.0 };
        let (middle, span) = (ground.lattice.cell_at(goal), i32::from(ground.lattice.layout.subdivisions));
        for by in (-span..=span).flat_map(|y| (-span..=span).map(move |x| Cell::new(x, y))) {
            let cell = ground.lattice.shift(middle, by);
            if let Some(spot) = ground.spot(cell).filter(|&spot| ground.is_in_sight(spot, goal)) {
                let estimate = ground.lattice.space.offset(goal, spot).length();
                self.offer(cell, Lead { estimate, neighbour: start, turn: start });
            }
        }
    }

    fn offer(&mut self, cell: Cell, lead: Lead) {
        if self.leads.get(&cell).is_none_or(|known| lead.estimate < known.estimate) {
            self.leads.insert(cell, lead);
            self.queue.push(Reverse((lead.estimate.to_bits(), cell.to_array())));
        }
    }

    fn is_growing(&self, beat: u64) -> bool {
        !self.queue.is_empty()
            && self.distances.len() < MOST_CELLS
            && self.missed.is_some_and(|at| beat <= at + 1)
    }

    /// Measures the nearest cell that is left: straight from the last turn if that is in sight, as in lazy Theta*.
    /// Counting steps instead would draw everyone onto the lattice's axes.
    fn grow(&mut self, ground: &mut Ground) -> Option<()> {
        let (cell, Lead { neighbour, turn, .. }) = std::iter::from_fn(|| self.queue.pop())
            .find_map(|Reverse((_, cell))| self.leads.remove_entry(&Cell::from(cell)))?;
        let (point, space) = (ground.spot(cell)?, ground.lattice.space);
        let from = |mark: Mark| point + space.offset(point, mark.point);
        let by = |mark: Mark| mark.distance + ground.walls.toll(point, from(mark));
        let (straight, stepped) = (by(turn), by(neighbour));
        let is_straight =
            straight <= 1.001 * stepped && ground.walls.is_clear(point, from(turn), 0.5 * ground.radius());
        let (distance, turn) = if is_straight { (straight, turn) } else { (stepped, neighbour) };
        // Every cell has a nearer neighbour, so the field has no hollows to be caught in.
        let here = Mark { point, distance: distance.max(neighbour.distance + 0.01 * ground.lattice.spacing) };
        self.distances.insert(cell, here.distance);

        let mut open = [None; MOST_STEPS];
        ground.neighbours(cell).for_each(|(index, next, spot)| open[index] = Some((next, spot)));
        for (next, spot) in open.into_iter().flatten() {
            if !self.distances.contains_key(&next) {
                let estimate = here.distance + ground.walls.toll(point, point + space.offset(point, spot));
                self.offer(next, Lead { estimate, neighbour: here, turn });
            }
        }
        Some(())
    }
}

/// The fields of the goals that people have lately been making for.
#[derive(Debug, Default)]
pub(super) struct Fields {
    /// Those beyond `live` are kept for their memory.
    all: Vec<Field>,
    live: usize,
}

impl Fields {
    pub fn clear(&mut self) {
        self.live = 0;
    }

    pub fn find(&self, ground: &Ground, goal: Vec2) -> Option<&Field> {
        self.all[..self.live].iter().find(|field| field.serves(ground, goal))
    }

    /// The field of `goal`, if it has reached `cell` and all its neighbours. If not, it is set growing.
    pub fn ask(&mut self, ground: &mut Ground, goal: Vec2, cell: Cell, beat: u64) -> Option<&Field> {
        let known = self.all[..self.live].iter().position(|field| field.serves(ground, goal));
        let index = known.or_else(|| self.start(ground, goal, beat))?;
        let field = &mut self.all[index];
        field.asked = beat;
        let is_ready = field.distance(cell).is_some()
            && ground.neighbours(cell).all(|(_, next, _)| field.distance(next).is_some());
        if !is_ready {
            field.missed = Some(beat);
        }
        is_ready.then_some(field)
    }

    fn start(&mut self, ground: &mut Ground, goal: Vec2, beat: u64) -> Option<usize> {
        let stale = self.all[..self.live].iter().position(|field| field.asked + STALE < beat);
        let index = stale.or((self.live < MOST_FIELDS).then_some(self.live))?;
        self.live = self.live.max(index + 1);
        self.all.resize_with(self.all.len().max(self.live), Field::default);
        self.all[index].restart(ground, goal);
        Some(index)
    }

    /// Shares one tick's work among the fields that have fallen short.
    pub fn grow(&mut self, ground: &mut Ground, beat: u64) {
        let live = &mut self.all[..self.live];
        let growing = live.iter().filter(|field| field.is_growing(beat)).count();
        for field in live.iter_mut().filter(|field| field.is_growing(beat)) {
            for _ in 0..(CELLS_PER_TICK / growing).min(MOST_CELLS - field.distances.len()) {
                field.grow(ground);
            }
        }
    }
}
