//! Particle swarm crowds.

mod parameters;
mod systems;

pub use parameters::{Swarm, SwarmObjective};
pub(super) use systems::Memory;

use super::CrowdModel;
use crate::validate;
use bevy::prelude::*;
use steerlib::walls::{Tiles, Walls};

pub(super) fn plugin(app: &mut App) {
    app.register_type::<Swarm>().init_resource::<systems::Shared>();
    validate::watch::<Swarm>(app);
    super::add_model(app, CrowdModel::Swarm, (systems::share, systems::walk).chain());
}

/// How much dearer the ground at `point` is than plain ground, which gives 0.
fn terrain_cost(walls: &Walls, point: Vec2) -> f32 {
    let tile = walls.map_at(point).and_then(|map| map.cost_at(point)).filter(|&cost| cost != Tiles::BLOCKED);
    tile.map_or(0.0, |cost| f32::from(cost - Tiles::FREE))
}
