//! The shapes that some of a picture's pixels make.

/// A picture reduced to lit and unlit pixels.
#[derive(PartialEq)]
pub struct Mask {
    width: usize,
    lit: Vec<bool>,
}

/// Lit pixels that touch, if only at a corner.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Shape {
    min: [usize; 2],
    max: [usize; 2],
    pixels: usize,
}

impl Shape {
    /// The width and height of its box.
    pub fn size(&self) -> [usize; 2] {
        [0, 1].map(|axis| self.max[axis] - self.min[axis] + 1)
    }

    /// The middle of its box.
    pub fn middle(&self) -> [usize; 2] {
        [0, 1].map(|axis| self.min[axis].midpoint(self.max[axis]))
    }

    /// The fraction of its box that it covers.
    pub fn fill(&self) -> f64 {
        self.pixels as f64 / self.size().iter().product::<usize>() as f64
    }

    fn add(&mut self, at: [usize; 2]) {
        self.min = [0, 1].map(|axis| self.min[axis].min(at[axis]));
        self.max = [0, 1].map(|axis| self.max[axis].max(at[axis]));
        self.pixels += 1;
    }
}

impl Mask {
    /// From rows of `width` pixels.
    pub fn new(width: usize, lit: Vec<bool>) -> Self {
        Self { width, lit }
    }

    /// The separate shapes, in the reading order of their first pixels.
    pub fn shapes(&self) -> Vec<Shape> {
        let (mut unvisited, mut shapes) = (self.lit.clone(), Vec::new());
        for start in 0..unvisited.len() {
            if !unvisited[start] {
                continue;
            }
            let (mut shape, mut frontier) =
                (Shape { min: [usize::MAX; 2], max: [0; 2], pixels: 0 }, vec![start]);
            while let Some(pixel) = frontier.pop() {
                if std::mem::take(&mut unvisited[pixel]) {
                    shape.add([pixel % self.width, pixel / self.width]);
                    frontier.extend(self.around(pixel));
                }
            }
            shapes.push(shape);
        }
        shapes
    }

    /// The fraction of this picture's lit pixels that are dark in `later`; 0 if none is lit.
    pub fn fraction_vacated(&self, later: &Self) -> f64 {
        let lit = self.lit.iter().filter(|&&lit| lit).count();
        let vacated = self.lit.iter().zip(&later.lit).filter(|&(&before, &after)| before && !after).count();
        vacated as f64 / lit.max(1) as f64
    }

    fn around(&self, pixel: usize) -> impl Iterator<Item = usize> {
        let span = |at: usize, length: usize| at.saturating_sub(1)..(at + 2).min(length);
        let rows = span(pixel / self.width, self.lit.len() / self.width);
        rows.flat_map(move |y| span(pixel % self.width, self.width).map(move |x| y * self.width + x))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn drawn(rows: &[&str]) -> Mask {
        Mask { width: rows[0].len(), lit: rows.concat().chars().map(|pixel| pixel == '#').collect() }
    }

    #[test]
    fn shapes_join_at_corners_but_not_across_the_edge() {
        assert_eq!(drawn(&["....", "...."]).shapes().len(), 0);
        assert_eq!(drawn(&["#...", ".#.."]).shapes().len(), 1);
        assert_eq!(drawn(&["...#", "#..."]).shapes().len(), 2);
    }

    #[test]
    fn a_shape_knows_its_box() {
        let shape = drawn(&["....", ".###", ".#..", ".#.."]).shapes()[0];
        assert_eq!((shape.size(), shape.middle(), shape.fill()), ([3, 3], [2, 2], 5.0 / 9.0));
    }

    #[test]
    fn only_what_moved_counts_as_vacated() {
        let before = drawn(&["##.."]);
        assert_eq!(before.fraction_vacated(&before), 0.0);
        assert_eq!(before.fraction_vacated(&drawn(&[".##."])), 0.5);
        assert_eq!(drawn(&["...."]).fraction_vacated(&before), 0.0);
    }
}
