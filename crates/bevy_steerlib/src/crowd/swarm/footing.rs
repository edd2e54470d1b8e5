use crate::world::{Tiles, Walls};
use bevy::{ecs::system::SystemParam, prelude::*};

/// What lies under the walkers' feet.
#[derive(SystemParam)]
pub(super) struct Footing<'w> {
    pub walls: Res<'w, Walls>,
    #[cfg(feature = "terrain")]
    pub ground: Res<'w, crate::world::terrain::Ground>,
    #[cfg(feature = "terrain")]
    pub settings: Res<'w, crate::runtime::SteeringSettings>,
}

impl Footing<'_> {
    /// How much dearer the ground at `point` is than plain, low ground, which gives 0.
    pub(super) fn terrain_cost(&self, point: Vec2) -> f32 {
        let tile = self.walls.map_at(point).and_then(|map| map.cost_at(point));
        let cost =
            tile.filter(|&cost| cost != Tiles::BLOCKED).map_or(0.0, |cost| f32::from(cost - Tiles::FREE));
        #[cfg(feature = "terrain")]
        let cost = cost + self.ground.cost(point, self.settings.metre());
        cost
    }
}
