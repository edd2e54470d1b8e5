//! What walls leave of a lattice, worked out when it is first asked for.

use super::{
    cells::{Cell, CellMap},
    lattice::Lattice,
};
use crate::walls::Walls;
use glam::Vec2;

/// The most cells to remember. Beyond that, all are forgotten and surveyed again as needed.
const MOST_SITES: usize = 1 << 19;

/// A wall may push someone's spot until it is this many spacings from the next cell.
const SQUEEZE: f32 = 0.7;

/// With three neighbours, the only way through a door may be a cell right beside its post.
const TIGHT_SQUEEZE: f32 = 0.55;

/// How many short moves a body gets to slide round a corner.
const SLIDES: usize = 10;

#[derive(Clone, Copy, Debug)]
struct Site {
    spot: Option<Vec2>,
    exits: Option<u16>,
}

/// A lattice among walls.
#[derive(Debug)]
pub(super) struct Ground {
    pub lattice: Lattice,
    pub walls: Walls,
    sites: CellMap<Site>,
}

impl Ground {
    pub fn new(lattice: Lattice) -> Self {
        Self { lattice, walls: Walls::default(), sites: CellMap::default() }
    }

    pub fn set_walls(&mut self, walls: &Walls) {
        self.walls = walls.clone();
        self.sites.clear();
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
        if self.walls.is_empty() { Some(self.lattice.centre(cell)) } else { self.site(cell).spot }
    }

    /// One bit for each of the lattice's steps from `cell`, set if a body can take it both ways.
    #[inline]
    pub fn exits(&mut self, cell: Cell) -> u16 {
        if self.walls.is_empty() {
            return u16::MAX;
        }
        let site = self.site(cell);
        site.exits.unwrap_or_else(|| {
            let exits = site.spot.map_or(0, |spot| self.survey_exits(cell, spot));
            self.sites.insert(cell, Site { exits: Some(exits), ..site });
            exits
        })
    }

    /// Whether no wall lies between two points.
    pub fn is_in_sight(&self, from: Vec2, to: Vec2) -> bool {
        self.walls.is_clear(from, from + self.lattice.space.offset(from, to), 0.05 * self.radius())
    }

    /// Whether a body that keeps making for `to` gets there, if need be by brushing past a corner.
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
        self.sites.get(&cell).map_or_else(|| self.survey(cell).spot, |site| site.spot)
    }

    fn site(&mut self, cell: Cell) -> Site {
        self.sites.get(&cell).copied().unwrap_or_else(|| {
            if self.sites.len() >= MOST_SITES {
                self.sites.clear();
            }
            let site = self.survey(cell);
            self.sites.insert(cell, site);
            site
        })
    }

    fn survey(&self, cell: Cell) -> Site {
        let Self { lattice, walls, .. } = self;
        let (centre, radius) = (lattice.centre(cell), self.radius());
        if walls.contains(centre) {
            return Site { spot: None, exits: None };
        }
        let margin = Vec2::splat(radius + 1.5 * lattice.stride);
        let is_inland = [centre - margin, centre + margin].iter().all(|&at| lattice.space.wrap(at) == at);
        if is_inland && walls.is_clear(centre, centre, margin.x) {
            return Site { spot: Some(centre), exits: Some(u16::MAX) };
        }
        let spot = walls.free(centre, radius);
        let squeeze = if lattice.steps(cell).len() == 3 { TIGHT_SQUEEZE } else { SQUEEZE };
        let is_apart = lattice.steps(cell).iter().all(|step| {
            let next = lattice.centre(cell.wrapping_add(step.by));
            next.distance(spot) >= squeeze * lattice.spacing || !walls.is_clear(next, next, 0.98 * radius)
        });
        let fits = spot.distance(centre) < lattice.spacing && walls.is_clear(spot, spot, 0.98 * radius);
        Site { spot: (fits && is_apart).then_some(spot), exits: None }
    }

    fn survey_exits(&mut self, cell: Cell, spot: Vec2) -> u16 {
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
