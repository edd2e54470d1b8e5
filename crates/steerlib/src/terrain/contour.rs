//! Outlines the marked nodes of a lattice.

use crate::math;
use glam::{IVec2, Vec2};

/// A value for each node of a rectangle.
pub(super) struct Samples<T> {
    size: IVec2,
    values: Vec<T>,
}

impl<T: Copy + Default> Samples<T> {
    pub fn new(size: IVec2, value: impl Fn(IVec2) -> T) -> Self {
        Self { size, values: nodes(size).map(value).collect() }
    }

    /// It is the default beyond the rectangle.
    pub fn get(&self, node: IVec2) -> T {
        self.index(node).map_or(T::default(), |index| self.values[index])
    }

    /// The closed rings that have the `marked` nodes on their left, to within `tolerance`. The default must not be
    /// marked. `cross` gives the place where a ring passes between a marked node and its unmarked neighbour.
    pub fn rings(
        &self,
        marked: impl Fn(T) -> bool,
        cross: impl Fn(IVec2, IVec2) -> Vec2,
        tolerance: f32,
    ) -> Vec<Vec<Vec2>> {
        let is_in = |node: IVec2| marked(self.get(node));
        // Every ring passes to the right of some node, and that is where it is found, once.
        let (mut passed, mut rings) = (vec![false; self.values.len()], Vec::new());
        for start in nodes(self.size).filter(|&node| is_in(node) && !is_in(node + IVec2::X)) {
            let (mut node, mut out, mut ring) = (start, IVec2::X, Vec::new());
            while let Some(index) = self.index(node)
                && !(out == IVec2::X && std::mem::replace(&mut passed[index], true))
            {
                ring.push(cross(node, node + out));
                let ahead = out.perp();
                (node, out) = if is_in(node + ahead + out) {
                    (node + ahead + out, -ahead)
                } else if is_in(node + ahead) {
                    (node + ahead, out)
                } else {
                    (node, ahead)
                };
            }
            rings.extend(simplify(ring, tolerance));
        }
        rings
    }

    fn index(&self, node: IVec2) -> Option<usize> {
        let is_within = (node.cmpge(IVec2::ZERO) & node.cmplt(self.size)).all();
        is_within.then(|| (node.y * self.size.x + node.x) as usize)
    }
}

fn nodes(size: IVec2) -> impl Iterator<Item = IVec2> {
    (0..size.y).flat_map(move |y| (0..size.x).map(move |x| IVec2::new(x, y)))
}

/// Drops the points that matter by less than `tolerance` (Douglas and Peucker). A speck gives `None`.
fn simplify(mut ring: Vec<Vec2>, tolerance: f32) -> Option<Vec<Vec2>> {
    // The first point always stays, so it had better be a corner.
    let first = *ring.first()?;
    let (corner, _) = farthest(&ring, first, first).filter(|(_, distance)| *distance > 2.0 * tolerance)?;
    ring.rotate_left(corner);
    ring.push(ring[0]);
    let (mut kept, mut stretches) = (Vec::new(), vec![&ring[..]]);
    while let Some(stretch) = stretches.pop() {
        match farthest(stretch, stretch[0], stretch[stretch.len() - 1]) {
            Some((at, distance)) if distance > tolerance && (1..stretch.len() - 1).contains(&at) => {
                stretches.extend([&stretch[at..], &stretch[..=at]]);
            }
            _ => kept.push(stretch[0]),
        }
    }
    Some(kept)
}

/// Which of `points` is farthest from the line between `from` and `to`, and how far.
fn farthest(points: &[Vec2], from: Vec2, to: Vec2) -> Option<(usize, f32)> {
    let distances = points.iter().map(|&point| math::nearest_on_segment(point, from, to).distance(point));
    distances.enumerate().max_by(|a, b| a.1.total_cmp(&b.1))
}
