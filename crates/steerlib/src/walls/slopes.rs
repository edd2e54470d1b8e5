use super::{Bounds, cost_lattice::CostLattice};
use crate::Frame;
use glam::{UVec2, Vec2};
use serde::{Deserialize, Serialize};

/// The cells along the longer side.
const CELLS: f32 = 48.0;

/// Coarse samples of the ground's height, which give the cost of climbing to routes.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct Slopes {
    pub(super) bounds: Bounds,
    cell: f32,
    nodes: UVec2,
    /// At each node, the height and the cost of a unit of climb. Both are NaN off the ground.
    samples: Vec<Vec2>,
}

impl Slopes {
    /// Samples `ground`, which gives a height and the cost of a unit of climb. It is `None` if no climb costs anything.
    pub fn new(bounds: Bounds, ground: impl Fn(Vec2) -> Option<(f32, f32)>) -> Option<Self> {
        let cell = (bounds.max - bounds.min).max_element() / CELLS;
        let nodes = ((bounds.max - bounds.min) / cell).ceil().as_uvec2().max(UVec2::ONE) + 1;
        let place = |at: u32| bounds.min + UVec2::new(at % nodes.x, at / nodes.x).as_vec2() * cell;
        let sample = |at: u32| ground(place(at).min(bounds.max)).map_or(Vec2::NAN, Vec2::from);
        let slopes =
            Self { bounds, cell, nodes, samples: (0..nodes.element_product()).map(sample).collect() };
        slopes.lattice(bounds).map(|_| slopes)
    }

    /// Whether it has a sample for each node, which one that was read from a file may not.
    pub(super) fn is_whole(&self) -> bool {
        self.nodes.min_element() >= 2
            && self.nodes.as_u64vec2().element_product() == self.samples.len() as u64
    }

    /// What climbing and descending add to the length of the line from `from` to `to`.
    pub fn cost(&self, from: Vec2, to: Vec2) -> f32 {
        let steps = (from.distance(to) / self.cell).ceil().clamp(1.0, 4.0 * CELLS);
        let (mut last, mut cost) = (self.at(from), 0.0);
        for step in 1..=steps as u32 {
            let next = self.at(from.lerp(to, step as f32 / steps));
            // `max` drops the NaN of a step that is off the ground.
            cost += ((next.x - last.x).abs() * 0.5 * (next.y + last.y)).max(0.0);
            last = next;
        }
        cost
    }

    /// Its cells, unless all the ground in `area` is level.
    pub(super) fn lattice(&self, area: Bounds) -> Option<CostLattice> {
        let node = |point: Vec2| ((point - self.bounds.min) / self.cell).as_uvec2();
        let (first, last) = (node(area.min), (node(area.max).min(self.nodes) + 1).min(self.nodes - 1));
        let samples = (first.y..=last.y).flat_map(|y| (first.x..=last.x).map(move |x| self.sample(x, y)));
        let mut heights = samples.filter(|sample| sample.y > 0.0).map(|sample| sample.x);
        let level = heights.next().filter(|_| area.overlaps(&self.bounds))?;
        let frame =
            Frame { x_axis: Vec2::X * self.cell, y_axis: Vec2::Y * self.cell, origin: self.bounds.min };
        heights.any(|height| height != level).then_some(CostLattice { frame, size: self.nodes - 1 })
    }

    fn at(&self, point: Vec2) -> Vec2 {
        if self.bounds.distance(point) > 0.0 {
            return Vec2::NAN;
        }
        let local = (point - self.bounds.min) / self.cell;
        let cell @ UVec2 { x, y } = local.as_uvec2().min(self.nodes - 2);
        let within = local - cell.as_vec2();
        // In this form level ground has exactly one height.
        let lerp = |from: Vec2, to: Vec2, part: f32| from + (to - from) * part;
        let row = |y: u32| lerp(self.sample(x, y), self.sample(x + 1, y), within.x);
        lerp(row(y), row(y + 1), within.y)
    }

    fn sample(&self, x: u32, y: u32) -> Vec2 {
        self.samples[(y * self.nodes.x + x) as usize]
    }
}

impl PartialEq for Slopes {
    fn eq(&self, other: &Self) -> bool {
        let is_same = |(ours, theirs): (&Vec2, &Vec2)| ours == theirs || ours.is_nan() && theirs.is_nan();
        (self.bounds, self.nodes) == (other.bounds, other.nodes)
            && self.samples.iter().zip(&other.samples).all(is_same)
    }
}
