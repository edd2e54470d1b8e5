//! Ground with heights, from OBJ meshes and height maps.
//!
//! A [`Terrain`] describes it, and [`Ground`] answers questions about it. Slopes slow agents down, and steep ground
//! is part of the [`Walls`](crate::Walls).

mod component;
mod ground;
mod height_map;
mod obj;
mod shape;

pub use component::Terrain;
pub use ground::Ground;
pub use shape::UpAxis;

#[cfg(feature = "sprites")]
pub(crate) use ground::{any_now_or_before, update};

use crate::{
    agent::{ComponentChecks, component_checks},
    runtime::{AddToTick, SteeringSystems},
    world::IndexWalls,
};
use bevy::prelude::*;

pub(crate) fn plugin(app: &mut App) {
    app.register_type::<Terrain>().init_resource::<Ground>().add_to_tick(
        (
            ground::update.run_if(ground::any_now_or_before),
            ground::add_cliffs_to_walls.run_if(resource_changed::<Ground>),
        )
            .chain()
            .after(ComponentChecks)
            .before(IndexWalls)
            .in_set(SteeringSystems::Prepare),
    );
    component_checks::in_scenarios::<Terrain>(app);
}
