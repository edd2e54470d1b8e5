//! The two descriptions of walls, and the index that everything else reads them through.

mod grid_map;
mod map_file;
mod obstacle;

pub use grid_map::GridMap;
pub use obstacle::{Obstacle, ObstacleShape};
pub use steerlib::walls::Tiles;

use super::Placements;
use crate::{
    agent::{ComponentChecks, component_checks},
    runtime::{AddToTick, Frames, SteeringSystems},
};
use bevy::prelude::*;
use steerlib::{Frame, walls::Solid};

/// Every valid [`Obstacle`] and [`GridMap`] in world space, and the cliffs of any terrain, as of the last tick.
///
/// It dereferences to [`steerlib::walls::Walls`], which has the queries.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// fn look(walls: Res<Walls>) {
///     info!("in sight: {}", walls.is_clear(Vec2::ZERO, Vec2::new(200.0, 0.0), 0.0));
/// }
/// # App::new().add_plugins((MinimalPlugins, SteeringPlugin::default())).add_systems(Update, look).update();
/// ```
#[derive(Resource, Default, Deref)]
pub struct Walls {
    #[deref]
    index: steerlib::walls::Walls,
    obstacles: Placements<Obstacle>,
    maps: Placements<GridMap>,
    /// Counts changes.
    pub(crate) version: u64,
}

impl Walls {
    /// The shape of each obstacle in world space, in no fixed order.
    pub fn obstacles(&self) -> impl Iterator<Item = (Entity, &Solid)> {
        self.obstacles.iter()
    }

    /// Each tile map, with the frame that takes its tile coordinates to world space, in no fixed order.
    pub fn maps(&self) -> impl Iterator<Item = (Entity, &Tiles, Frame)> {
        self.maps.iter().map(|(entity, map)| (entity, map.tiles(), map.frame()))
    }

    #[cfg(feature = "terrain")]
    pub(crate) fn set_cliffs(&mut self, cliffs: std::sync::Arc<steerlib::walls::Cliffs>) {
        self.index.set_cliffs(cliffs);
        self.version += 1;
    }
}

/// The system that brings [`Walls`] up to date.
#[derive(SystemSet, Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct IndexWalls;

pub(crate) fn plugin(app: &mut App) {
    let index = index.run_if(any_now_or_before).after(ComponentChecks).in_set(IndexWalls);
    app.init_resource::<Walls>()
        .register_type::<Obstacle>()
        .register_type::<GridMap>()
        .add_to_tick(index.in_set(SteeringSystems::Prepare));
    component_checks::in_scenarios::<Obstacle>(app);
    component_checks::in_scenarios::<GridMap>(app);
}

fn any_now_or_before(components: Query<(), Or<(With<Obstacle>, With<GridMap>)>>, walls: Res<Walls>) -> bool {
    !components.is_empty() || !walls.obstacles.is_empty() || !walls.maps.is_empty()
}

fn index(
    obstacles: Query<(Entity, Ref<Obstacle>)>,
    maps: Query<(Entity, Ref<GridMap>)>,
    frames: Frames,
    mut walls: ResMut<Walls>,
) {
    let placed = walls.bypass_change_detection();
    let obstacles_changed = placed.obstacles.update(&obstacles, &frames);
    let maps_changed = placed.maps.update(&maps, &frames);
    placed.index.set_newcomers(placed.obstacles.changed().cloned());
    if obstacles_changed || maps_changed {
        let Walls { index, obstacles, maps, version } = &mut *walls;
        if obstacles_changed {
            index.set_obstacles(obstacles.iter().map(|(_, solid)| solid.clone()));
        }
        index.set_maps(maps.iter().map(|(_, map)| map.clone()));
        *version += 1;
    }
}
