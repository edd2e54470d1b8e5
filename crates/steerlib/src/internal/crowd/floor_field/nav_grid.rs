//! The walkable cells and steps of a lattice, computed on demand.

use super::{
    cells::{Cell, CellMap},
    dirty_region::DirtyRegion,
    lattice::Lattice,
};
use crate::walls::Walls;
use glam::Vec2;
use std::sync::Arc;

/// The most cells to remember. Beyond that, the cache is cleared.
const MAX_CACHED_CELLS: usize = 1 << 19;

/// A wall may push someone's spot until it is this many spacings from the next cell.
const MIN_SPACING: f32 = 0.7;

/// With three neighbours, the only way through a door may be a cell right beside its post.
const MIN_SPACING_TRIANGULAR: f32 = 0.55;

/// How many short moves a body gets to slide round a corner.
const SLIDES: usize = 10;

#[derive(Clone, Copy, Debug)]
struct CellInfo {
    spot: Option<Vec2>,
    exits: Option<u16>,
}

/// A lattice among walls.
#[derive(Clone, Debug)]
pub(super) struct NavGrid {
    pub lattice: Lattice,
    pub walls: Walls,
    /// Clones share it until one adds to it.
    cache: Arc<CellMap<CellInfo>>,
}

impl NavGrid {
    pub fn new(lattice: Lattice) -> Self {
        Self { lattice, walls: Walls::default(), cache: Arc::default() }
    }

    /// Replaces the walls, and forgets the cells that their changes can affect. Returns where those are, if anywhere.
    pub fn set_walls(&mut self, walls: &Walls) -> Option<DirtyRegion> {
        let changes = walls.changes_since(&self.walls);
        self.walls = walls.clone();
        if changes.is_empty() {
            return None;
        }
        let dirty = DirtyRegion::new(changes, self.reach(), self.lattice.space);
        let (lattice, cache) = (&self.lattice, Arc::make_mut(&mut self.cache));
        if !dirty.try_visit_cells(lattice, cache.len(), |cell| _ = cache.remove(&cell)) {
            cache.retain(|&cell, _| !dirty.contains(lattice.centre(cell)));
        }
        Some(dirty)
    }

    /// How far from a cell's centre, or from its spot, a wall can decide that spot or its exits.
    fn reach(&self) -> f32 {
        let Lattice { spacing, max_step, stretch, .. } = self.lattice;
        // Walls push a spot up to four times by a radius, and it then looks a radius further.
        let push = 6.0 * self.radius();
        // A body that slides to a spot stays as near to it as it began, and each spot is up to a spacing off centre.
        let slide = stretch * max_step + 3.0 * spacing + self.radius();
        spacing + stretch * max_step + push.max(slide)
    }

    /// The radius of the body that the cells are made for.
    pub fn radius(&self) -> f32 {
        0.5 * self.lattice.layout.width
    }

    /// Where someone on `cell` stands, or `None` if a wall takes it up.
    ///
    /// Beside a wall that is off the centre, so that a door need not line up with the lattice.
    #[inline]
    pub fn spot(&mut self, cell: Cell) -> Option<Vec2> {
        if self.walls.is_empty() { Some(self.lattice.centre(cell)) } else { self.cell_info(cell).spot }
    }

    /// One bit for each of the lattice's steps from `cell`, set if a body can take it both ways.
    #[inline]
    pub fn exits(&mut self, cell: Cell) -> u16 {
        if self.walls.is_empty() {
            return u16::MAX;
        }
        let cell_info = self.cell_info(cell);
        cell_info.exits.unwrap_or_else(|| {
            let exits = cell_info.spot.map_or(0, |spot| self.find_exits(cell, spot));
            Arc::make_mut(&mut self.cache).insert(cell, CellInfo { exits: Some(exits), ..cell_info });
            exits
        })
    }

    pub fn is_in_sight(&self, from: Vec2, to: Vec2) -> bool {
        self.walls.is_clear(from, from + self.lattice.space.offset(from, to), 0.05 * self.radius())
    }

    /// Whether a body that keeps steering to `to` gets there, if need be by brushing past a corner.
    pub fn is_walkable(&self, from: Vec2, to: Vec2) -> bool {
        let (radius, to) = (self.radius(), from + self.lattice.space.offset(from, to));
        let is_free = |at: Vec2| self.walls.is_clear(at, to, 0.98 * radius);
        let mut at = from;
        let mut slide = |_| {
            at = self.walls.slide(at, (to - at).clamp_length_max(0.5 * radius), 1.0, radius).0;
            is_free(at)
        };
        is_free(from) || self.is_in_sight(from, to) && (0..SLIDES).any(&mut slide)
    }

    /// Whether `point` is close to `spot` on `cell`, and no step would lead clearly closer.
    pub fn is_nearest(&mut self, cell: Cell, spot: Vec2, point: Vec2) -> bool {
        let space = self.lattice.space;
        let gap = |spot: Vec2| space.offset(spot, point).length();
        gap(spot) < 1.5 * self.lattice.layout.width
            && self.neighbours(cell).all(|(.., next)| gap(next) >= 0.9 * gap(spot))
    }

    /// Like [`spot`](Self::spot), without remembering the answer.
    pub fn look_up(&self, cell: Cell) -> Option<Vec2> {
        self.cache.get(&cell).map_or_else(|| self.classify(cell).spot, |cell_info| cell_info.spot)
    }

    fn cell_info(&mut self, cell: Cell) -> CellInfo {
        self.cache.get(&cell).copied().unwrap_or_else(|| {
            if self.cache.len() >= MAX_CACHED_CELLS {
                self.cache = Arc::default();
            }
            let cell_info = self.classify(cell);
            Arc::make_mut(&mut self.cache).insert(cell, cell_info);
            cell_info
        })
    }

    fn classify(&self, cell: Cell) -> CellInfo {
        let Self { lattice, walls, .. } = self;
        let (centre, radius) = (lattice.centre(cell), self.radius());
        if walls.contains(centre) {
            return CellInfo { spot: None, exits: None };
        }
        let margin = Vec2::splat(radius + 1.5 * lattice.max_step);
        let is_off_wrap_edges =
            [centre - margin, centre + margin].iter().all(|&at| lattice.space.wrap(at) == at);
        if is_off_wrap_edges && walls.is_clear(centre, centre, margin.x) {
            return CellInfo { spot: Some(centre), exits: Some(u16::MAX) };
        }
        let spot = walls.free(centre, radius);
        let min_spacing = if lattice.steps(cell).len() == 3 { MIN_SPACING_TRIANGULAR } else { MIN_SPACING };
        let is_apart = lattice.steps(cell).iter().all(|step| {
            let next = lattice.centre(cell.wrapping_add(step.by));
            next.distance(spot) >= min_spacing * lattice.spacing || !walls.is_clear(next, next, 0.98 * radius)
        });
        let fits = spot.distance(centre) < lattice.spacing && walls.is_clear(spot, spot, 0.98 * radius);
        CellInfo { spot: (fits && is_apart).then_some(spot), exits: None }
    }

    fn find_exits(&mut self, cell: Cell, spot: Vec2) -> u16 {
        (0..self.lattice.steps(cell).len()).fold(0, |exits, index| {
            let next = self.spot(self.lattice.shift(cell, self.lattice.steps(cell)[index].by));
            let is_open =
                next.is_some_and(|next| self.is_walkable(spot, next) && self.is_walkable(next, spot));
            exits | u16::from(is_open) << index
        })
    }

    /// The cells that a body can step to from `cell`, each with the index of the step and its spot.
    #[inline]
    pub fn neighbours(&mut self, cell: Cell) -> impl Iterator<Item = (usize, Cell, Vec2)> {
        let exits = self.exits(cell);
        (0..self.lattice.steps(cell).len()).filter(move |index| exits >> index & 1 == 1).filter_map(
            move |index| {
                let next = self.lattice.shift(cell, self.lattice.steps(cell)[index].by);
                Some((index, next, self.spot(next)?))
            },
        )
    }
}
