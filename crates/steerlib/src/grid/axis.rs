//! One dimension of the grid: which cell a coordinate falls in, and which cells lie near it.

/// Cells along one dimension.
///
/// A world with more cells than the table has room for is folded onto it, as in a spatial hash. Far-apart agents then
/// share a cell, which costs a distance test and nothing else, so memory never depends on how far anyone has strayed.
#[derive(Clone, Copy, Debug)]
pub(super) struct Axis {
    // In f64, because a stray at 1e7 would leave an f32 no digits for everyone else.
    origin: f64,
    cells_per_unit: f64,
    pub count: usize,
    /// Whether the last cell is next to the first.
    cyclic: bool,
}

/// A run of cells, which carries on from the first cell once it passes the last.
#[derive(Clone, Copy, Debug)]
pub(super) struct Span {
    pub first: usize,
    pub len: usize,
    /// Whether it reaches over the end of a cyclic axis.
    pub crosses: bool,
}

impl Default for Axis {
    fn default() -> Self {
        Self::open(0.0, 0.0, 1.0, 1)
    }
}

impl Axis {
    /// How many cells of `size` cover `min..=max`.
    pub fn cells(min: f32, max: f32, size: f32) -> usize {
        (((f64::from(max) - f64::from(min)) * f64::from(size).recip()) as usize).saturating_add(1)
    }

    /// Covers `min..=max` with no more than `capacity` cells of `size`.
    pub fn open(min: f32, max: f32, size: f32, capacity: usize) -> Self {
        let cells = Self::cells(min, max, size);
        let cells_per_unit = f64::from(size).recip();
        Self { origin: min.into(), cells_per_unit, count: cells.min(capacity), cyclic: cells > capacity }
    }

    /// Tiles a wrapping `min..max` exactly, with no more than `capacity` cells of at least `size`.
    pub fn wrapping(min: f32, max: f32, size: f32, capacity: usize) -> Self {
        let cells = (Self::cells(min, max, size) - 1).max(1);
        let folds = cells.div_ceil(capacity);
        let count = cells / folds;
        let cells_per_unit = (count * folds) as f64 / (f64::from(max) - f64::from(min));
        Self { origin: min.into(), cells_per_unit, count, cyclic: true }
    }

    pub fn cell_size(&self) -> f32 {
        self.cells_per_unit.recip() as f32
    }

    /// The cell of a coordinate that the axis covers.
    #[inline(always)]
    pub fn cell(&self, at: f32) -> usize {
        let cell = ((f64::from(at) - self.origin) * self.cells_per_unit) as i64 as usize;
        if cell < self.count { cell } else { cell % self.count }
    }

    /// The cells within `reach` of the cells `first..=last`.
    #[inline(always)]
    pub fn around_cells(&self, first: usize, last: usize, reach: f32) -> Span {
        let extra = ((f64::from(reach) * self.cells_per_unit) as i64).min(self.count as i64) + 1;
        self.span(first as i64 - extra, last as i64 + extra)
    }

    /// The cells within `reach` of any coordinate.
    #[inline]
    pub fn around(&self, at: f32, reach: f32) -> Span {
        // A little extra, so that rounding in the caller's distance test cannot reach past the span.
        let (at, reach) = (f64::from(at) - self.origin, f64::from(reach) * 1.000_001);
        let cell = |at: f64| {
            let cell = (at * self.cells_per_unit).clamp(-1e18, 1e18);
            cell as i64 - i64::from(cell < 0.0)
        };
        self.span(cell(at - reach), cell(at + reach))
    }

    #[inline(always)]
    fn span(&self, first: i64, last: i64) -> Span {
        let count = self.count as i64;
        let crosses = self.cyclic && (first < 0 || last >= count);
        let (first, end) = if !crosses {
            (first.clamp(0, count), (last + 1).clamp(0, count))
        } else if last - first + 1 >= count {
            (0, count)
        } else {
            let start = first.rem_euclid(count);
            (start, start + last - first + 1)
        };
        Span { first: first as usize, len: (end - first).max(0) as usize, crosses }
    }
}
