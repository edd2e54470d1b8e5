//! The costly regions among the walls.

use super::{Bounds, Region, Walls, bvh::Bvh};
use glam::Vec2;

impl Walls {
    /// Replaces all regions.
    pub fn set_regions(&mut self, regions: impl IntoIterator<Item = Region>) {
        self.regions = Bvh::new(regions.into_iter().collect());
    }

    /// Calls `visit` with each region whose box overlaps `area`.
    pub(crate) fn regions_in(&self, area: Bounds, mut visit: impl FnMut(&Region)) {
        self.regions.any_in(area, |region| {
            visit(region);
            false
        });
    }

    /// What regions add to the mean cost of the ground on the line from `from` to `to`.
    pub(super) fn extra_cost_of_regions(&self, from: Vec2, to: Vec2) -> f32 {
        let mut extra = 0.0;
        self.regions.any(from, to, 0.0, |region| {
            extra += region.extra_cost(from, to);
            false
        });
        extra
    }
}
