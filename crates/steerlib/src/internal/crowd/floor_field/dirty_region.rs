//! The part of a lattice that a change of the walls can affect.

use super::{cells::Cell, lattice::Lattice};
use crate::{
    Space,
    walls::{Bounds, Changes},
};
use glam::Vec2;

/// Some changes of the walls, widened by how far a cell depends on walls, and repeated across wrap edges.
#[derive(Clone, Debug)]
pub(super) struct DirtyRegion {
    changes: Changes,
    reach: f32,
    space: Space,
}

impl DirtyRegion {
    pub fn new(changes: Changes, reach: f32, space: Space) -> Self {
        Self { changes, reach, space }
    }

    /// Whether a cell at `point` may have another spot or other exits.
    pub fn contains(&self, point: Vec2) -> bool {
        self.overlaps(Bounds { min: point, max: point })
    }

    /// Whether it [`contains`](Self::contains) any point of `area`.
    pub fn overlaps(&self, area: Bounds) -> bool {
        let Bounds { min, max } = area.inflate(self.reach);
        let Some((low, high)) = self.space.corners() else {
            return self.changes.overlaps(Bounds { min, max });
        };
        let world = Bounds { min: low, max: high };
        (0..9).map(|at| Cell::new(at % 3 - 1, at / 3 - 1).as_vec2() * (high - low)).any(|shift| {
            let image = Bounds { min: min + shift, max: max + shift };
            image.overlaps(&world) && self.changes.overlaps(image)
        })
    }

    /// Whether a disc of `radius` may touch a change on the way from `from` to `to`.
    pub fn is_crossed(&self, from: Vec2, to: Vec2, radius: f32) -> bool {
        self.changes.is_near(from, to, radius)
    }

    /// Calls `visit` with each cell in the region, some more than once. Rather than make more than `limit` calls, it
    /// gives up and returns `false`.
    pub fn try_visit_cells(&self, lattice: &Lattice, mut limit: usize, mut visit: impl FnMut(Cell)) -> bool {
        !self.changes.any_in(Bounds { min: Vec2::MIN, max: Vec2::MAX }, |change| {
            let Bounds { min, max } = change.inflate(self.reach);
            let (first, last) = (lattice.column_and_row(min), lattice.column_and_row(max));
            let count = (last.as_dvec2() - first.as_dvec2() + 1.0).element_product() as usize;
            let Some(left) = limit.checked_sub(count) else { return true };
            limit = left;
            for y in first.y..=last.y {
                (first.x..=last.x).for_each(|x| visit(lattice.shift(Cell::new(x, y), Cell::ZERO)));
            }
            false
        })
    }
}
