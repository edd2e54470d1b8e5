//! Finds the walls of the ground.
//!
//! It goes by samples of the height, and not by the triangles' edges. So it sees upright faces, is not misled by
//! seams or by what lies underneath, and gives a number of walls that does not grow with a finer mesh.

use super::{Ground, contour::Samples};
use crate::walls::{Bounds, Cliffs, Slopes};
use glam::{IVec2, Vec2};

/// The fewest and the most samples along the longer side.
const SAMPLES: (f32, f32) = (256.0, 1024.0);

/// Keeps rounding from blocking a ramp that has exactly the steepest walkable slope.
const SLOPE_TOLERANCE: f32 = 1.002;

/// How far simplifying may move the outline of steep ground, and a fence, in samples.
const TOLERANCES: (f32, f32) = (0.5, 0.1);

/// How often the step in which the border lies is halved.
const BISECTIONS: usize = 8;

/// The height at a node, and the patch that is on top there.
type Top = Option<(f32, u32)>;

struct CliffSampler<'a> {
    ground: &'a Ground,
    min: Vec2,
    max: Vec2,
    cells: IVec2,
    spacing: f32,
}

impl Ground {
    /// Outlines the ground that is too steep to walk on, and the borders that are fenced. They carry the
    /// cost of the slopes between them, for routes.
    pub fn find_cliffs(&self) -> Cliffs {
        let Some((min, max)) = self.bounds().map(|(min, max)| (min.truncate(), max.truncate())) else {
            return Cliffs::default();
        };
        let triangles: usize = self.patches().iter().map(|patch| patch.mesh.triangles().len()).sum();
        let spacing =
            (max - min).max_element() / (4.0 * (triangles as f32).sqrt()).clamp(SAMPLES.0, SAMPLES.1);
        let cells =
            ((max - min) / spacing).ceil().as_ivec2().clamp(IVec2::ONE, IVec2::splat(SAMPLES.1 as i32));
        let sampler = CliffSampler { ground: self, min, max, cells, spacing };
        let tops = Samples::new(cells + 1, |node| sampler.top(sampler.place(node)));
        let slopes = Slopes::new(Bounds { min, max }, |point| self.climb_cost(point));
        Cliffs::new(sampler.steep(&tops), sampler.fences(&tops), slopes)
    }
}

impl CliffSampler<'_> {
    /// The outer nodes lie exactly on the bounds, and so on a rectangular mesh.
    fn place(&self, node: IVec2) -> Vec2 {
        let place = self.min + (self.max - self.min) * (node.as_vec2() / self.cells.as_vec2());
        Vec2::select(node.cmpeq(self.cells), self.max, place)
    }

    fn top(&self, point: Vec2) -> Top {
        self.ground.top(point).map(|(patch, spot)| (spot.height, patch as u32))
    }

    fn steep(&self, tops: &Samples<Top>) -> Vec<Vec<Vec2>> {
        let excess = Samples::new(self.cells, |cell| self.excess(tops, cell));
        let middle = |cell: IVec2| 0.5 * (self.place(cell) + self.place(cell + 1));
        let cross = |steep: IVec2, gentle: IVec2| {
            let fraction = excess.get(steep) / (excess.get(steep) - excess.get(gentle));
            middle(steep) + (middle(gentle) - middle(steep)) * fraction
        };
        excess.rings(|excess| excess > 0.0, cross, TOLERANCES.0 * self.spacing)
    }

    /// The fraction by which `cell` is too steep, up to 10. Off the ground it is 0, which draws the outline of a cliff
    /// out past the border, and so leaves no gap between them.
    fn excess(&self, tops: &Samples<Top>, cell: IVec2) -> f32 {
        let nodes = [IVec2::ZERO, IVec2::X, IVec2::Y, IVec2::ONE].map(|corner| cell + corner);
        let of = |patch: usize, gradient: Vec2| {
            (gradient.length() / (SLOPE_TOLERANCE * self.ground.patches()[patch].max_rise) - 1.0).min(10.0)
        };
        let [Some((a, patch)), Some((b, _)), Some((c, _)), Some((d, _))] = nodes.map(|node| tops.get(node))
        else {
            let on_ground = nodes.into_iter().filter(|&node| tops.get(node).is_some());
            let spots = on_ground.filter_map(|node| self.ground.top(self.place(node)));
            return spots.map(|(patch, spot)| of(patch, spot.gradient)).reduce(f32::max).unwrap_or(0.0);
        };
        let (rise, run) =
            (Vec2::new(b - a + (d - c), c - a + (d - b)), self.place(cell + 1) - self.place(cell));
        // Far from the origin, a small mesh can have two nodes on one point.
        of(patch as usize, Vec2::select(run.cmpgt(Vec2::ZERO), 0.5 * rise / run, Vec2::ZERO))
    }

    fn fences(&self, tops: &Samples<Top>) -> Vec<Vec<Vec2>> {
        let fenced = || self.ground.patches().iter().filter(|patch| patch.fenced);
        let is_within = |point: Vec2| fenced().any(|patch| patch.mesh.at(point).is_some());
        let within = Samples::new(self.cells + 1, |node| {
            let on_top = |(_, patch): (f32, u32)| self.ground.patches()[patch as usize].fenced;
            tops.get(node).is_some_and(|top| on_top(top) || is_within(self.place(node)))
        });
        let cross = |on: IVec2, off: IVec2| {
            let (mut on, mut off) = (self.place(on), self.place(off));
            for _ in 0..BISECTIONS {
                let middle = 0.5 * (on + off);
                if is_within(middle) { on = middle } else { off = middle }
            }
            on
        };
        within.rings(|within| within, cross, TOLERANCES.1 * self.spacing)
    }
}
