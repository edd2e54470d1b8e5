//! Where cells are, and which are neighbours.

use super::cells::Cell;
use crate::Space;
use glam::Vec2;
use serde::{Deserialize, Serialize};

/// The most neighbours that a cell has, which is those that touch a triangle.
pub(super) const MAX_STEPS: usize = 12;

const HALF_ROOT_3: f32 = 0.866_025_4;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Tiling {
    /// Squares, with a corner at the origin.
    #[default]
    Square,
    /// Hexagons, in rows along the x axis.
    Hexagonal,
    /// Triangles, in rows along the x axis.
    Triangular,
}

/// The cells that one step can reach. For hexagons both are the same six.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Neighbourhood {
    /// Those that share a side or a corner: 8 squares or 12 triangles.
    #[default]
    Moore,
    /// Those that share a side: 4 squares or 3 triangles.
    VonNeumann,
}

/// How a floor is cut into cells.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Layout {
    pub tiling: Tiling,
    pub neighbourhood: Neighbourhood,
    /// The width of the room that one person takes. Whatever the shape, its area is the square of this.
    pub width: f32,
    /// How many cells wide a person is, from 1 to [`MAX_SUBDIVISIONS`](Self::MAX_SUBDIVISIONS).
    pub subdivisions: u8,
}

impl Layout {
    pub const MAX_SUBDIVISIONS: u8 = 4;

    pub const fn new(tiling: Tiling, neighbourhood: Neighbourhood, width: f32, subdivisions: u8) -> Self {
        Self { tiling, neighbourhood, width, subdivisions }
    }
}

impl Tiling {
    /// The distance between two cells of unit area that share a side.
    fn spacing(self) -> f32 {
        match self {
            Self::Square => 1.0,
            Self::Hexagonal => 1.074_57,
            Self::Triangular => 0.877_383,
        }
    }

    /// The distances between columns and between rows, in spacings, and after how many of each the pattern repeats.
    fn pattern(self) -> (Vec2, Vec2) {
        match self {
            Self::Square => (Vec2::ONE, Vec2::ONE),
            Self::Hexagonal => (Vec2::new(1.0, HALF_ROOT_3), Vec2::new(1.0, 2.0)),
            Self::Triangular => (Vec2::new(HALF_ROOT_3, 1.5), Vec2::splat(2.0)),
        }
    }

    /// Tells apart odd and even rows of hexagons, and triangles that point up and down.
    #[inline]
    fn parity(self, cell: Cell) -> usize {
        match self {
            Self::Square => 0,
            Self::Hexagonal => (cell.y & 1) as usize,
            Self::Triangular => ((cell.x ^ cell.y) & 1) as usize,
        }
    }

    /// The centre of `cell`, in columns and rows.
    #[inline]
    fn centre(self, cell: Cell) -> Vec2 {
        let sign = 1.0 - 2.0 * self.parity(cell) as f32;
        let shift = match self {
            Self::Square => Vec2::ZERO,
            Self::Hexagonal => Vec2::new(0.25 * sign, 0.0),
            Self::Triangular => Vec2::new(0.0, sign / 6.0),
        };
        cell.as_vec2() + 0.5 + shift
    }

    /// The cells nearer than `reach` spacings to one of this parity, with the way to each.
    fn around(self, parity: i32, reach: f32) -> impl Iterator<Item = (Cell, Vec2)> {
        let (from, span) = (Cell::new(0, parity), 2 * reach as i32 + 1);
        (-span..=span)
            .flat_map(move |y| (-span..=span).map(move |x| Cell::new(x, y)))
            .map(move |by| (by, (self.centre(from + by) - self.centre(from)) * self.pattern().0))
            .filter(move |(_, offset)| offset.length() < reach)
    }
}

#[derive(Clone, Debug)]
pub(super) struct Step {
    pub by: Cell,
    pub direction: Vec2,
    /// The cells that it squeezes between, if it crosses a corner.
    pub flanks: Vec<Cell>,
    /// Whether it ends in the agent's own covered cells.
    pub ends_on_own_cells: bool,
}

impl Step {
    /// The cell that it goes across, as a step to the next triangle but one does.
    pub fn crossed(&self) -> Option<Cell> {
        if let [only] = self.flanks[..] { Some(only) } else { None }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Lattice {
    pub layout: Layout,
    pub space: Space,
    /// The length of the shortest step, and of the longest.
    pub spacing: f32,
    pub max_step: f32,
    /// The most by which a wrapping world has lengthened those steps, as a factor.
    pub stretch: f32,
    origin: Vec2,
    pitch: Vec2,
    /// The columns and rows of a wrapping world.
    counts: Option<Cell>,
    steps: [Vec<Step>; 2],
    covered: [Vec<Cell>; 2],
}

impl Lattice {
    pub fn new(layout: Layout, space: Space) -> Self {
        let (tiling, subdivisions) =
            (layout.tiling, f32::from(layout.subdivisions.clamp(1, Layout::MAX_SUBDIVISIONS)));
        let spacing = tiling.spacing() * layout.width / subdivisions;
        let (pitch, period) = tiling.pattern();
        let (mut origin, mut pitch, mut counts) = (Vec2::ZERO, pitch * spacing, None);
        if let Some((min, max)) = space.corners() {
            // Cells stretch a little, so that the pattern meets itself at the wrap edge.
            let repeats = ((max - min) / (pitch * period) + 1e-3).floor();
            let whole = repeats.clamp(Vec2::ONE, Vec2::splat(1e8)) * period;
            (origin, pitch, counts) = (min, (max - min) / whole, Some(whole.as_ivec2()));
        }
        let stretch = (pitch / (tiling.pattern().0 * spacing)).max_element().max(1.0);
        let longest = match (layout.neighbourhood, tiling) {
            (Neighbourhood::Moore, Tiling::Square) => std::f32::consts::SQRT_2,
            (Neighbourhood::Moore, Tiling::Triangular) => 2.0,
            _ => 1.0,
        };
        let steps = [0, 1].map(|parity| {
            let others = || tiling.around(parity, longest + 0.01).filter(|(by, _)| *by != Cell::ZERO);
            let step = |(by, offset): (Cell, Vec2)| {
                let is_beside = |at: Vec2| subdivisions == 1.0 && at.dot(at - offset) < 0.01;
                let flanks = others().filter(|&(other, at)| other != by && is_beside(at));
                Step {
                    by,
                    direction: offset.normalize(),
                    flanks: flanks.map(|(other, _)| other).collect(),
                    ends_on_own_cells: offset.length() < subdivisions - 0.01,
                }
            };
            others().map(step).collect()
        });
        let covered =
            [0, 1].map(|parity| tiling.around(parity, subdivisions - 0.01).map(|(by, _)| by).collect());
        Self {
            layout,
            space,
            spacing,
            max_step: longest * spacing,
            stretch,
            origin,
            pitch,
            counts,
            steps,
            covered,
        }
    }

    #[inline]
    pub fn centre(&self, cell: Cell) -> Vec2 {
        self.origin + self.layout.tiling.centre(cell) * self.pitch
    }

    /// The column and row that `point` is in, which is its cell or one beside that.
    pub fn column_and_row(&self, point: Vec2) -> Cell {
        ((point - self.origin) / self.pitch).floor().as_ivec2()
    }

    pub fn cell_at(&self, point: Vec2) -> Cell {
        let guess = self.column_and_row(point);
        let distance = |cell: &Cell| self.space.offset(point, self.centre(*cell)).length_squared().to_bits();
        let nearby = (0..9).map(|at| self.shift(guess, Cell::new(at % 3 - 1, at / 3 - 1)));
        nearby.min_by_key(distance).unwrap_or(guess)
    }

    #[inline]
    pub fn shift(&self, cell: Cell, by: Cell) -> Cell {
        let cell = cell.wrapping_add(by);
        self.counts.map_or(cell, |counts| cell.rem_euclid(counts))
    }

    #[inline]
    pub fn steps(&self, cell: Cell) -> &[Step] {
        &self.steps[self.layout.tiling.parity(cell)]
    }

    /// The cells where nobody else can stand while someone is on `cell`.
    #[inline]
    pub fn covered_cells(&self, cell: Cell) -> impl Iterator<Item = Cell> {
        self.covered[self.layout.tiling.parity(cell)].iter().map(move |&by| self.shift(cell, by))
    }
}
