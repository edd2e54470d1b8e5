//! A footprint, sampled along fixed rays from its owner.
//!
//! Each ray keeps the inverse of its length. In that form a straight border is a dot product, an ellipse seen
//! from its focus is another, and clipping is a maximum. So the loops have no branches, and compile to vector code.

use crate::walls::Edge;
use glam::Vec2;
use std::{
    array::from_fn,
    f32::consts::{FRAC_1_SQRT_2, PI, TAU},
};

pub const RAYS: usize = 32;

/// The angle between two rays.
const WEDGE: f32 = TAU / RAYS as f32;

const X: [f32; RAYS] = cosines(0);
const Y: [f32; RAYS] = cosines(3 * RAYS / 4);

/// The cosine of each ray's angle, from the ray `first` on.
const fn cosines(first: usize) -> [f32; RAYS] {
    const QUARTER: [f32; RAYS / 4 + 1] = [
        1.0,
        0.980_785_3,
        0.923_879_5,
        0.831_469_6,
        FRAC_1_SQRT_2,
        0.555_570_2,
        0.382_683_4,
        0.195_090_3,
        0.0,
    ];
    let (mut table, mut ray) = ([0.0; RAYS], 0);
    while ray < RAYS {
        let from_west = ((first + ray) % RAYS).abs_diff(RAYS / 2);
        table[ray] = if from_west < RAYS / 4 { -QUARTER[from_west] } else { QUARTER[RAYS / 2 - from_west] };
        ray += 1;
    }
    table
}

/// The space round a person that is still theirs. All points are relative to the person.
#[derive(Clone, Debug, PartialEq)]
pub struct Footprint {
    inverse_length: [f32; RAYS],
}

impl Footprint {
    /// An ellipse with the person at its rear focus, and `radius` to either side. The length of `stretch` is its
    /// eccentricity, which must be below 1.
    #[inline]
    pub fn new(radius: f32, stretch: Vec2) -> Self {
        let inverse_length = radius.recip();
        Self { inverse_length: from_fn(|ray| (1.0 - along(ray, stretch)) * inverse_length) }
    }

    /// Gives up every point `p` with `p.dot(border) > 1`. The bisector with someone at `offset` is the border
    /// `2 offset / |offset|²`.
    #[inline]
    pub fn clip_to_border(&mut self, border: Vec2) {
        self.clip(|ray| along(ray, border));
    }

    /// Gives up what is in or behind `edge`, for a person at `position`.
    pub fn clip_to_wall(&mut self, edge: &Edge, position: Vec2) {
        let (a, b) = (edge.a - position, edge.b - position);
        let (a, b) = if a.perp_dot(b) < 0.0 { (b, a) } else { (a, b) };
        if let Some(normal) = (a - b).perp().try_normalize() {
            let gap = normal.dot(a) - edge.radius;
            let [a, b] = [a, b].map(|end| (end - normal * edge.radius).perp());
            if gap > 0.0 {
                let (border, meets) = (normal / gap, |ray| (along(ray, a) >= 0.0) & (along(ray, b) <= 0.0));
                self.clip(|ray| if meets(ray) { along(ray, border) } else { 0.0 });
            }
        }
        for end in [a, b] {
            let tangent_squared = end.length_squared() - edge.radius * edge.radius;
            if edge.radius > 0.0 && tangent_squared > 0.0 {
                self.clip(|ray| {
                    let ahead = along(ray, end);
                    let half_chord_squared = ahead * ahead - tangent_squared;
                    let inverse_length = (ahead + half_chord_squared.abs().sqrt()) / tangent_squared;
                    if half_chord_squared > 0.0 { inverse_length } else { 0.0 }
                });
            }
        }
    }

    /// How far its farthest point is.
    #[inline]
    pub fn reach(&self) -> f32 {
        fold(self.inverse_length, |a, b| if a < b { a } else { b }).recip()
    }

    pub fn area(&self) -> f32 {
        0.5 * WEDGE * sum(self.lengths().map(|length| length * length))
    }

    /// The area that it would have if it were all round as it is towards the unit vector `direction`.
    #[inline]
    pub fn area_towards(&self, direction: Vec2) -> f32 {
        let lengths = self.lengths();
        0.5 * WEDGE * PI * sum(from_fn(|ray| lengths[ray] * lengths[ray] * along(ray, direction).max(0.0)))
    }

    #[inline]
    pub fn centroid(&self) -> Vec2 {
        let lengths = self.lengths();
        let squares: [f32; RAYS] = from_fn(|ray| lengths[ray] * lengths[ray]);
        let moment = |axis: &[f32; RAYS]| sum(from_fn(|ray| squares[ray] * lengths[ray] * axis[ray]));
        let centroid = Vec2::new(moment(&X), moment(&Y)) * (2.0 / 3.0 / sum(squares));
        if centroid.is_finite() { centroid } else { Vec2::ZERO }
    }

    /// The end of each ray, anticlockwise.
    pub fn outline(&self) -> [Vec2; RAYS] {
        from_fn(|ray| Vec2::new(X[ray], Y[ray]) / self.inverse_length[ray])
    }

    #[inline(always)]
    fn lengths(&self) -> [f32; RAYS] {
        from_fn(|ray| self.inverse_length[ray].recip())
    }

    #[inline(always)]
    fn clip(&mut self, inverse_length: impl Fn(usize) -> f32) {
        for (ray, kept) in self.inverse_length.iter_mut().enumerate() {
            let new = inverse_length(ray);
            *kept = if new > *kept { new } else { *kept };
        }
    }
}

#[inline(always)]
fn along(ray: usize, vector: Vec2) -> f32 {
    X[ray] * vector.x + Y[ray] * vector.y
}

#[inline(always)]
fn sum(values: [f32; RAYS]) -> f32 {
    fold(values, |a, b| a + b)
}

/// Folds in a fixed order that suits vectors. Opposite rays meet first, so a whole disc balances exactly.
#[inline(always)]
fn fold(values: [f32; RAYS], join: impl Fn(f32, f32) -> f32) -> f32 {
    let half: [f32; 16] = from_fn(|lane| join(values[lane], values[lane + 16]));
    let [a, b, c, d] =
        from_fn(|lane| join(join(half[lane], half[lane + 8]), join(half[lane + 4], half[lane + 12])));
    join(join(a, c), join(b, d))
}
