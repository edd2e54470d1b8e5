use super::Terrain;
use crate::{
    runtime::Frames,
    world::{Placements, Walls},
};
use bevy::{ecs::system::RunSystemOnce, prelude::*};
use std::sync::Arc;
use steerlib::{
    terrain::{self, Patch},
    walls::Cliffs,
};

/// Every valid [`Terrain`] in world space, as of the last tick. Where they overlap, the highest counts.
///
/// It dereferences to [`steerlib::terrain::Ground`], whose queries take constant time and give `None` off the mesh.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// fn log_heights(ground: Res<Ground>, agents: Query<&Motion>) {
///     for spot in agents.iter().filter_map(|motion| ground.at(motion.position())) {
///         info!("{} high, on a slope of {} degrees", spot.height, spot.slope_degrees());
///     }
/// }
/// # App::new().add_plugins((MinimalPlugins, SteeringPlugin::default())).add_systems(Update, log_heights).update();
/// ```
#[derive(Resource, Default, Deref)]
pub struct Ground {
    #[deref]
    surface: terrain::Ground,
    cliffs: Arc<Cliffs>,
    placements: Placements<Terrain>,
}

impl Ground {
    /// Brings the ground up to date at once, for a game that wants heights before the next tick.
    ///
    /// ```
    /// # use bevy::prelude::*;
    /// # use bevy_steerlib::prelude::*;
    /// # let mut world = World::new();
    /// world.spawn(Terrain::from_heights(UVec2::splat(9), |sample| sample.x as f32).unwrap());
    /// Ground::refresh(&mut world);
    /// assert_eq!(world.resource::<Ground>().height(Vec2::new(2.5, 4.0)), Some(2.5));
    /// assert_eq!(world.resource::<Ground>().height(Vec2::new(-1.0, 4.0)), None);
    /// ```
    pub fn refresh(world: &mut World) {
        world.init_resource::<Self>();
        world.run_system_once(update).expect("the line above adds all that it needs");
    }

    /// The outlines of steep ground and of fences, as the [`Walls`](crate::Walls) have them.
    pub fn cliffs(&self) -> &Cliffs {
        &self.cliffs
    }

    /// The terrain of each patch.
    #[cfg(feature = "sprites")]
    pub(crate) fn terrains(&self) -> impl Iterator<Item = &Terrain> {
        self.sorted().map(|(terrain, _)| terrain)
    }

    /// Where two are equally high the first counts, so the order must not come from the entities.
    fn sorted(&self) -> impl Iterator<Item = &(Terrain, Patch)> {
        let mut all: Vec<_> = self.placements.iter().map(|(_, placed)| placed).collect();
        all.sort_by_key(|(_, patch)| {
            let (min, max) = patch.mesh.bounds();
            let numbers = [min, max, Vec3::new(patch.max_rise, patch.slowing, 0.0)];
            (numbers.map(|three| three.to_array().map(f32::to_bits)), patch.mesh.triangles().len())
        });
        all.into_iter()
    }
}

pub(crate) fn any_now_or_before(terrains: Query<(), With<Terrain>>, ground: Res<Ground>) -> bool {
    !terrains.is_empty() || !ground.placements.is_empty()
}

/// It runs in ticks, for drawing and on request. Only the first of those after a change does the work.
pub(crate) fn update(terrains: Query<(Entity, Ref<Terrain>)>, frames: Frames, mut ground: ResMut<Ground>) {
    if ground.bypass_change_detection().placements.update(&terrains, &frames).is_some() {
        ground.surface = terrain::Ground::new(ground.sorted().map(|(_, patch)| patch.clone()).collect());
        ground.cliffs = Arc::new(ground.surface.find_cliffs());
    }
}

pub(super) fn add_cliffs_to_walls(ground: Res<Ground>, mut walls: ResMut<Walls>) {
    // The ground also counts as changed when it is new or has been restored.
    if !walls.has_cliffs(&ground.cliffs) {
        walls.edit().set_cliffs(ground.cliffs.clone());
    }
}
