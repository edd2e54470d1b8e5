use super::bins::Bins;
use crate::math;
use glam::{Vec2, Vec3};

/// The ground at one point.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
#[doc(alias = "height_sample")]
pub struct Spot {
    /// How high it is.
    pub height: f32,
    /// It points straight uphill, and its length is the rise over each unit of distance.
    pub gradient: Vec2,
}

impl Spot {
    /// Its angle to the level, in degrees.
    pub fn slope_degrees(&self) -> f32 {
        math::angle(Vec2::new(1.0, self.gradient.length())).to_degrees()
    }
}

/// Triangles seen from above, with z as the height.
#[derive(Debug)]
pub struct Mesh {
    vertices: Vec<Vec3>,
    triangles: Vec<[u32; 3]>,
    bounds: (Vec3, Vec3),
    bins: Bins,
}

impl Mesh {
    /// Indexes `triangles`, which may overlap and run either way round.
    ///
    /// It leaves out those that are upright or have a missing or infinite corner, and is `None` if that is all.
    pub fn new(vertices: Vec<Vec3>, mut triangles: Vec<[u32; 3]>) -> Option<Self> {
        let corners = |triangle: &[u32; 3]| triangle.map(|corner| vertices[corner as usize]);
        let is_valid = |&corner: &u32| vertices.get(corner as usize).is_some_and(|at| at.is_finite());
        triangles.retain(|triangle| triangle.iter().all(is_valid) && area(corners(triangle)) != 0.0);
        let span = |triangle: &[u32; 3]| {
            let [a, b, c] = corners(triangle);
            (a.min(b).min(c), a.max(b).max(c))
        };
        let bounds = triangles.iter().map(span).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))?;
        let flatten = |(min, max): (Vec3, Vec3)| (min.truncate(), max.truncate());
        let bins = Bins::new(flatten(bounds), triangles.len() as u32, |triangle| {
            flatten(span(&triangles[triangle as usize]))
        });
        Some(Self { vertices, triangles, bounds, bins })
    }

    /// The least and the greatest of each coordinate.
    pub fn bounds(&self) -> (Vec3, Vec3) {
        self.bounds
    }

    /// The corners of each triangle.
    pub fn triangles(&self) -> impl ExactSizeIterator<Item = [Vec3; 3]> {
        (0..self.triangles.len() as u32).map(|triangle| self.corners(triangle))
    }

    /// The plane of the highest triangle that holds `point`, edges included, or `None` if none does.
    #[inline]
    pub fn at(&self, point: Vec2) -> Option<Spot> {
        let (min, max) = self.bounds;
        if !(point.cmpge(min.truncate()) & point.cmple(max.truncate())).all() {
            return None;
        }
        let spots = self.bins.near(point).iter().filter_map(|&triangle| spot(self.corners(triangle), point));
        spots.reduce(|top, other| if other.height > top.height { other } else { top })
    }

    fn corners(&self, triangle: u32) -> [Vec3; 3] {
        self.triangles[triangle as usize].map(|corner| self.vertices[corner as usize])
    }
}

/// Twice the area seen from above, with a sign.
fn area(corners: [Vec3; 3]) -> f64 {
    let [a, b, c] = corners.map(|corner| corner.truncate().as_dvec2());
    (b - a).perp_dot(c - a)
}

#[inline]
fn spot(corners: [Vec3; 3], point: Vec2) -> Option<Spot> {
    let [a, b, c] = corners.map(|corner| corner.truncate().as_dvec2() - point.as_dvec2());
    // Two triangles weigh the edge that they share by the same two products, so no point slips between them.
    let weights = [b.perp_dot(c), c.perp_dot(a), a.perp_dot(b)];
    let total = weights[0] + weights[1] + weights[2];
    if total == 0.0 || weights.iter().any(|weight| weight * total < 0.0) {
        return None;
    }
    let [base, at_b, at_c] = corners.map(|corner| f64::from(corner.z));
    let (to_b, to_c) = (at_b - base, at_c - base);
    Some(Spot {
        height: (base + (weights[1] * to_b + weights[2] * to_c) / total) as f32,
        gradient: (((b - a).perp() * to_c - (c - a).perp() * to_b) / total).as_vec2(),
    })
}
