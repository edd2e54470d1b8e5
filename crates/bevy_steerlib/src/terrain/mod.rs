//! Ground with heights, from OBJ meshes and height maps.
//!
//! A [`Terrain`] describes it, and [`Ground`] answers questions about it. Slopes slow agents down, and steep ground
//! is part of the [`Walls`](crate::Walls).

mod component;
mod ground;
mod height_map;
mod obj;
mod shape;
mod walking;

pub use component::Terrain;
pub use ground::Ground;
pub use shape::UpAxis;

#[cfg(feature = "sprites")]
pub(crate) use ground::{any_now_or_before, survey};

use crate::{SteeringSystems, behaviour, schedule::AddToTick, walls::IndexWalls, watch};
use bevy::prelude::*;

pub(crate) fn plugin(app: &mut App) {
    app.register_type::<Terrain>().init_resource::<Ground>().add_to_tick(
        (ground::survey.run_if(ground::any_now_or_before), walking::block.run_if(resource_changed::<Ground>))
            .chain()
            .after(watch::Checks)
            .before(IndexWalls)
            .in_set(SteeringSystems::Prepare),
    );
    behaviour::add_in_turn(app, walking::slow.run_if(any_with_component::<Terrain>));
    watch::in_scenarios::<Terrain>(app);
}
