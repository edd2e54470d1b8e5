//! The two descriptions of walls, and the index that everything else reads them through.

mod grid_map;
mod map_file;
mod obstacle;
mod survey;

pub use grid_map::GridMap;
pub use obstacle::{Obstacle, ObstacleShape};
pub use steerlib::walls::Tiles;

use crate::{SteeringSystems, schedule::AddToTick, transforms::Frames, watch};
use bevy::prelude::*;
use std::sync::Arc;
use steerlib::{
    Frame,
    walls::{Map, Solid},
};
use survey::Survey;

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
    obstacles: Survey<Solid>,
    maps: Survey<Arc<Map>>,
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
    pub(crate) fn set_cliffs(&mut self, cliffs: Arc<steerlib::walls::Cliffs>) {
        self.index.set_cliffs(cliffs);
        self.version += 1;
    }
}

/// The system that brings [`Walls`] up to date.
#[derive(SystemSet, Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct IndexWalls;

pub(crate) fn plugin(app: &mut App) {
    let index = index.run_if(any_now_or_before).after(watch::Checks).in_set(IndexWalls);
    app.init_resource::<Walls>()
        .register_type::<Obstacle>()
        .register_type::<GridMap>()
        .add_to_tick(index.in_set(SteeringSystems::Prepare));
    watch::in_scenarios::<Obstacle>(app);
    watch::in_scenarios::<GridMap>(app);
}

fn any_now_or_before(described: Query<(), Or<(With<Obstacle>, With<GridMap>)>>, walls: Res<Walls>) -> bool {
    !described.is_empty() || !walls.is_empty()
}

fn index(
    obstacles: Query<(Entity, Ref<Obstacle>)>,
    maps: Query<(Entity, Ref<GridMap>)>,
    frames: Frames,
    mut walls: ResMut<Walls>,
) {
    let place_map = |map: &GridMap, frame: &Frame| {
        Map::new(map.shared_tiles().clone(), map.tile_frame(frame)).map(Arc::new)
    };
    let surveys = walls.bypass_change_detection();
    let obstacles_changed =
        surveys.obstacles.update(&obstacles, &frames, |obstacle, frame| Some(obstacle.solid(frame)));
    let maps_changed = surveys.maps.update(&maps, &frames, place_map);
    surveys.index.set_newcomers(surveys.obstacles.newcomers().cloned());
    if obstacles_changed || maps_changed {
        let Walls { index, obstacles, maps, version } = &mut *walls;
        if obstacles_changed {
            index.set_obstacles(obstacles.iter().map(|(_, solid)| solid.clone()));
        }
        index.set_maps(maps.iter().map(|(_, map)| map.clone()));
        *version += 1;
    }
}
