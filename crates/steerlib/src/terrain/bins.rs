//! A grid that lists the triangles near each point.

use glam::{UVec2, Vec2};

/// A cell with more triangles than this gets a grid of its own, for meshes that are fine in one part only.
const MAX_PER_CELL: usize = 32;

/// The most cells that list a triangle, on average. It bounds the memory that long, thin triangles take.
const MAX_COPIES: usize = 16;

/// The corners of a rectangle.
pub(super) type Span = (Vec2, Vec2);

#[derive(Debug)]
pub(super) struct Bins {
    layout: Layout,
    /// Where each cell's list starts in `items`, and then where the last ends.
    starts: Vec<usize>,
    items: Vec<u32>,
    /// The crowded cells, in order.
    finer: Vec<(usize, Bins)>,
}

impl Bins {
    /// Sorts `count` triangles that lie within `whole`.
    pub fn new(whole: Span, count: u32, span: impl Fn(u32) -> Span) -> Self {
        let mut bins = Self::flat(whole, &Vec::from_iter(0..count), &span);
        let crowded = (0..bins.layout.len()).filter(|&cell| bins.list(cell).len() > MAX_PER_CELL);
        bins.finer =
            crowded.map(|cell| (cell, Self::flat(bins.layout.span(cell), bins.list(cell), &span))).collect();
        bins
    }

    /// Every triangle that holds `point`, and a few that do not, in rising order.
    #[inline]
    pub fn near(&self, point: Vec2) -> &[u32] {
        let cell = self.layout.index(self.layout.cell(point));
        let list = self.list(cell);
        if list.len() <= MAX_PER_CELL {
            return list;
        }
        let finer = self.finer.binary_search_by_key(&cell, |(cell, _)| *cell);
        finer.map_or(list, |found| self.finer[found].1.near(point))
    }

    fn flat(whole: Span, members: &[u32], span: &impl Fn(u32) -> Span) -> Self {
        let mut layout = Layout::new(whole, members.len() / 2);
        let copies = |layout: &Layout| members.iter().map(|&item| layout.count(span(item))).sum::<u64>();
        while copies(&layout) > (MAX_COPIES * members.len()) as u64 {
            layout = Layout::new(whole, layout.len() / 4);
        }
        let mut starts = vec![0; layout.len() + 1];
        for &item in members {
            layout.cells(span(item)).for_each(|cell| starts[cell] += 1);
        }
        for cell in 1..starts.len() {
            starts[cell] += starts[cell - 1];
        }
        // Each list fills from its end, which leaves its counter at its start.
        let mut items = vec![0; starts[layout.len()]];
        for &item in members.iter().rev() {
            layout.cells(span(item)).for_each(|cell| {
                starts[cell] -= 1;
                items[starts[cell]] = item;
            });
        }
        Self { layout, starts, items, finer: Vec::new() }
    }

    fn list(&self, cell: usize) -> &[u32] {
        &self.items[self.starts[cell]..self.starts[cell + 1]]
    }
}

#[derive(Debug)]
struct Layout {
    min: Vec2,
    pitch: Vec2,
    size: UVec2,
}

impl Layout {
    /// About `cells` cells, as square as can be.
    fn new((min, max): Span, cells: usize) -> Self {
        let (extent, cells) = (max - min, cells.max(1) as u32);
        let columns = ((cells as f32 * extent.x / extent.y).sqrt() as u32).clamp(1, cells);
        let size = UVec2::new(columns, cells / columns);
        Self { min, pitch: extent / size.as_vec2(), size }
    }

    fn len(&self) -> usize {
        self.size.element_product() as usize
    }

    /// It never falls as `point` rises, however it rounds, so a point in a span is in one of the span's cells.
    #[inline]
    fn cell(&self, point: Vec2) -> UVec2 {
        ((point - self.min) / self.pitch).as_uvec2().min(self.size - 1)
    }

    fn index(&self, cell: UVec2) -> usize {
        (cell.y * self.size.x + cell.x) as usize
    }

    fn span(&self, index: usize) -> Span {
        let cell = UVec2::new(index as u32 % self.size.x, index as u32 / self.size.x);
        let min = self.min + cell.as_vec2() * self.pitch;
        (min, min + self.pitch)
    }

    fn count(&self, (min, max): Span) -> u64 {
        (self.cell(max) - self.cell(min) + 1).element_product().into()
    }

    fn cells(&self, (min, max): Span) -> impl Iterator<Item = usize> {
        let (min, max) = (self.cell(min), self.cell(max));
        (min.y..=max.y).flat_map(move |y| (min.x..=max.x).map(move |x| self.index(UVec2::new(x, y))))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lists_stay_short_where_a_mesh_is_much_finer_than_elsewhere() {
        let whole = (Vec2::ZERO, Vec2::splat(10_000.0));
        let corner = |item: u32| UVec2::new(item % 200, item / 200).as_vec2();
        let bins = Bins::new(whole, 40_000, |item| (corner(item), corner(item) + 1.0));
        for item in 0..40_000 {
            let list = bins.near(corner(item) + 0.5);
            assert!(list.contains(&item) && list.len() <= MAX_PER_CELL, "{item}: {}", list.len());
        }
    }
}
