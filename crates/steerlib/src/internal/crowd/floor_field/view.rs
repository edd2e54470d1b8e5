//! The fields, for drawing.

use super::{Floor, cells::Cell};
use glam::Vec2;

/// A view takes in at most this many columns and rows, round its middle.
const MAX_SIDE: i32 = 256;

/// One cell that people can stand on.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct CellView {
    pub centre: Vec2,
    /// The distance to the nearest other cell.
    pub width: f32,
    /// The static field: 1 at the goal, and 0 at the farthest cell in view or where unmeasured.
    pub nearness: f32,
    pub traces: u32,
}

impl Floor {
    /// Calls `visit` with each open cell between the corners `min` and `max`, and the static field of `goal`.
    pub fn visit(&self, min: Vec2, max: Vec2, goal: Option<Vec2>, mut visit: impl FnMut(CellView)) {
        let lattice = &self.nav.lattice;
        let middle = lattice.column_and_row(min.midpoint(max));
        let first = lattice.column_and_row(min).max(middle.saturating_sub(Cell::splat(MAX_SIDE / 2)));
        let last = lattice.column_and_row(max).min(middle.saturating_add(Cell::splat(MAX_SIDE / 2 - 1)));
        let cells = (first.y..=last.y).flat_map(|y| (first.x..=last.x).map(move |x| Cell::new(x, y)));
        let cells = cells.filter(|&cell| lattice.shift(cell, Cell::ZERO) == cell);

        let field = goal.and_then(|goal| self.fields.find(&self.nav, goal));
        let distance = |cell: Cell| match field {
            Some(field) => field.distance(cell),
            None => goal.map(|goal| lattice.space.offset(lattice.centre(cell), goal).length()),
        };
        let farthest = cells.clone().filter_map(distance).fold(lattice.spacing, f32::max);
        for cell in cells.filter(|&cell| self.nav.look_up(cell).is_some()) {
            visit(CellView {
                centre: lattice.centre(cell),
                width: lattice.spacing,
                nearness: distance(cell).map_or(0.0, |distance| 1.0 - distance / farthest),
                traces: self.traces.count(cell),
            });
        }
    }
}
