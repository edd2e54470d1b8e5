//! Particle swarm crowds.

mod parameters;
mod systems;

pub use parameters::{Swarm, SwarmObjective};
pub(super) use systems::Memory;

use super::CrowdModel;
use crate::{Tiles, Walls, validate};
use bevy::{ecs::system::SystemParam, prelude::*};

pub(super) fn plugin(app: &mut App) {
    app.register_type::<Swarm>().init_resource::<systems::Shared>();
    validate::watch::<Swarm>(app);
    super::add_model(app, CrowdModel::Swarm, (systems::share, systems::walk).chain());
}

/// What lies under the walkers' feet.
#[derive(SystemParam)]
struct Footing<'w> {
    walls: Res<'w, Walls>,
    #[cfg(feature = "terrain")]
    ground: Res<'w, crate::terrain::Ground>,
    #[cfg(feature = "terrain")]
    settings: Res<'w, crate::SteeringSettings>,
}

impl Footing<'_> {
    /// How much dearer the ground at `point` is than plain, low ground, which gives 0.
    fn terrain_cost(&self, point: Vec2) -> f32 {
        let tile = self.walls.map_at(point).and_then(|map| map.cost_at(point));
        let cost =
            tile.filter(|&cost| cost != Tiles::BLOCKED).map_or(0.0, |cost| f32::from(cost - Tiles::FREE));
        #[cfg(feature = "terrain")]
        let cost = cost + self.ground.cost(point, self.settings.metre());
        cost
    }
}
