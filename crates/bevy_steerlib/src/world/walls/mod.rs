//! The two descriptions of walls, and the index that everything else reads them through.

mod grid_map;
mod map_file;
mod obstacle;
mod state;

pub use grid_map::GridMap;
pub use obstacle::{Obstacle, ObstacleShape};
pub use steerlib::walls::Tiles;

pub(crate) use state::{SavedWallState, WallState};

use super::Placements;
use crate::{
    agent::{ComponentChecks, component_checks},
    runtime::{AddToTick, Frames, SteeringSystems},
};
use bevy::prelude::*;
use steerlib::{
    Frame,
    walls::{Changes, Solid},
};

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
    /// Where they differ from those of the tick before.
    pub(crate) changes: Changes,
    /// The obstacles that have moved or gone in this tick, with the shapes that they had.
    pub(crate) moved: Vec<(Entity, Solid)>,
    /// Counts changes.
    pub(crate) version: u64,
    /// The index as this tick began, once it has been edited.
    before: Option<steerlib::walls::Walls>,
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

    pub(crate) fn obstacle(&self, entity: Entity) -> Option<&Solid> {
        self.obstacles.get(entity)
    }

    pub(super) fn edit(&mut self) -> &mut steerlib::walls::Walls {
        self.version += 1;
        self.before.get_or_insert_with(|| self.index.clone());
        &mut self.index
    }
}

/// The systems that bring [`Walls`] up to date.
#[derive(SystemSet, Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct IndexWalls;

pub(crate) fn plugin(app: &mut App) {
    let index =
        (index.run_if(any_now_or_before), find_changes).chain().after(ComponentChecks).in_set(IndexWalls);
    app.init_resource::<Walls>()
        .register_type::<Obstacle>()
        .register_type::<GridMap>()
        .add_to_tick(index.in_set(SteeringSystems::Prepare));
    component_checks::in_scenarios::<Obstacle>(app);
    component_checks::in_scenarios::<GridMap>(app);
}

fn any_now_or_before(components: Query<(), Or<(With<Obstacle>, With<GridMap>)>>, walls: Res<Walls>) -> bool {
    !components.is_empty() || !walls.obstacles.is_empty() || !walls.maps.is_empty() || !walls.moved.is_empty()
}

fn index(
    obstacles: Query<(Entity, Ref<Obstacle>)>,
    maps: Query<(Entity, Ref<GridMap>)>,
    frames: Frames,
    mut walls: ResMut<Walls>,
) {
    let placed = walls.bypass_change_detection();
    let (obstacle_edits, map_edits) =
        (placed.obstacles.update(&obstacles, &frames), placed.maps.update(&maps, &frames));
    placed.index.set_newcomers(
        obstacle_edits.iter().flat_map(|[_, added]| added.iter().map(|(_, solid)| solid.clone())),
    );
    placed.moved.clear();
    if obstacle_edits.is_some() || map_edits.is_some() {
        let [removed, added] = obstacle_edits.unwrap_or_default();
        let maps: Vec<_> = walls.maps.iter().map(|(_, map)| map.clone()).collect();
        let index = walls.edit();
        index.edit_obstacles(
            removed.iter().map(|(_, solid)| solid.clone()),
            added.into_iter().map(|(_, solid)| solid),
        );
        index.set_maps(maps);
        walls.moved = removed;
    }
}

fn find_changes(mut walls: ResMut<Walls>) {
    let walls = walls.bypass_change_detection();
    walls.changes = walls.before.take().map_or_else(default, |before| walls.index.changes_since(&before));
}
