use super::{Mesh, Spot};
use crate::math;
use glam::{Vec2, Vec3};
use std::sync::Arc;

/// The effort of going down a slope, where that of going up it is 1.
const DOWNHILL: f32 = 0.5;

/// The cost of the highest ground, which is that of the roughest tiles that a map file can have.
const SUMMIT_COST: f32 = 8.0;

/// A [`Mesh`], and the rules for walking on it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Patch {
    /// Its shape, in world space.
    pub mesh: Arc<Mesh>,
    /// The steepest walkable rise over each unit of distance.
    pub max_rise: f32,
    /// How much slopes slow an agent: see [`Ground::pace`].
    pub slowing: f32,
    /// Whether its border is a wall.
    pub fenced: bool,
}

impl Patch {
    /// A patch that is walkable up to `max_slope_degrees` degrees. At 90 all of it is.
    pub fn new(mesh: Mesh, max_slope_degrees: f32, slowing: f32, fenced: bool) -> Self {
        let way = math::direction(max_slope_degrees.to_radians());
        let max_rise = if max_slope_degrees < 90.0 && way.x > 0.0 { way.y / way.x } else { f32::INFINITY };
        Self { mesh: Arc::new(mesh), max_rise, slowing, fenced }
    }
}

/// Any number of [`Patch`]es as one surface. Where they overlap, the highest counts, and then the first.
#[derive(Clone, Debug, Default)]
#[doc(alias = "heightfield")]
pub struct Ground {
    patches: Vec<Patch>,
    bounds: Option<(Vec3, Vec3)>,
}

impl Ground {
    /// The ground that `patches` make.
    pub fn new(patches: Vec<Patch>) -> Self {
        let bounds = patches.iter().map(|patch| patch.mesh.bounds());
        Self { bounds: bounds.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))), patches }
    }

    /// Its patches.
    pub fn patches(&self) -> &[Patch] {
        &self.patches
    }

    /// The least and the greatest of each coordinate, or `None` if there is no ground.
    pub fn bounds(&self) -> Option<(Vec3, Vec3)> {
        self.bounds
    }

    /// The height and slope at `point`, or `None` off the ground.
    #[inline]
    pub fn at(&self, point: Vec2) -> Option<Spot> {
        self.top(point).map(|(_, spot)| spot)
    }

    /// The height at `point`, or `None` off the ground.
    #[inline]
    pub fn height(&self, point: Vec2) -> Option<f32> {
        self.at(point).map(|spot| spot.height)
    }

    /// The index of the patch that is on top at `point`, and its height and slope there.
    #[inline]
    pub fn top(&self, point: Vec2) -> Option<(usize, Spot)> {
        let patches = self.patches.iter().enumerate();
        let spots = patches.filter_map(|(index, patch)| Some((index, patch.mesh.at(point)?)));
        spots.reduce(|top, other| if other.1.height > top.1.height { other } else { top })
    }

    /// The fraction of its top speed that is left to an agent who heads along the unit vector `heading`.
    ///
    /// It is `1 / (1 + slowing × rise)`, where a fall counts as half a rise. Off the ground it is 1.
    #[inline]
    #[doc(alias = "speed_factor")]
    pub fn pace(&self, point: Vec2, heading: Vec2) -> f32 {
        self.top(point).map_or(1.0, |(index, spot)| {
            let (patch, rise) = (&self.patches[index], spot.gradient.dot(heading));
            // Walls only approximate cliffs, and a foot on the edge of one must not stop an agent.
            let effort = rise.max(-DOWNHILL * rise).min(patch.max_rise);
            1.0 / (1.0 + patch.slowing * effort)
        })
    }

    /// The height at `point`, and the length that a unit of height is worth there to a route.
    ///
    /// Every way between two points has the same net rise. So counting a rise and a fall alike, at their mean effort,
    /// ranks the ways as [`pace`](Self::pace) does.
    pub(super) fn climb_cost(&self, point: Vec2) -> Option<(f32, f32)> {
        self.top(point)
            .map(|(index, spot)| (spot.height, 0.5 * (1.0 + DOWNHILL) * self.patches[index].slowing))
    }

    /// The cost of `point` to a swarm: 1 for each `metre` above the lowest ground, scaled so that none is over 8.
    #[inline]
    pub fn cost(&self, point: Vec2, metre: f32) -> f32 {
        let (Some((min, max)), Some(height)) = (self.bounds, self.height(point)) else { return 0.0 };
        (height - min.z) / metre.max((max.z - min.z) / SUMMIT_COST)
    }
}
