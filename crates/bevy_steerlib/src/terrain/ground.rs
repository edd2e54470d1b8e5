use super::Terrain;
use crate::transforms::{self, Frames};
use bevy::{ecs::system::RunSystemOnce, prelude::*};
use std::sync::Arc;
use steerlib::{
    Frame,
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
/// fn survey(ground: Res<Ground>, agents: Query<&Motion>) {
///     for spot in agents.iter().filter_map(|motion| ground.at(motion.position())) {
///         info!("{} high, on a slope of {} degrees", spot.height, spot.slope_degrees());
///     }
/// }
/// # App::new().add_plugins((MinimalPlugins, SteeringPlugin::default())).add_systems(Update, survey).update();
/// ```
#[derive(Resource, Default, Deref)]
pub struct Ground {
    #[deref]
    surface: terrain::Ground,
    pub(super) cliffs: Arc<Cliffs>,
    /// Those that have a patch come first, in the order of the patches.
    entries: Vec<Entry>,
}

struct Entry {
    entity: Entity,
    terrain: Terrain,
    frame: [[u32; 2]; 3],
    /// It is `None` while the terrain is invalid or has no size.
    patch: Option<Patch>,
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
        world.run_system_once(survey).expect("the line above adds all that it needs");
    }

    /// The outlines of steep ground and of fences, as the [`Walls`](crate::Walls) have them.
    pub fn cliffs(&self) -> &Cliffs {
        &self.cliffs
    }

    /// The terrain of each patch.
    #[cfg(feature = "sprites")]
    pub(crate) fn terrains(&self) -> impl Iterator<Item = &Terrain> {
        self.entries.iter().take(self.patches().len()).map(|entry| &entry.terrain)
    }

    fn rebuild(&mut self) {
        // Where two are equally high the first counts, so the order must not come from the entities.
        self.entries.sort_by_key(|Entry { patch, .. }| {
            let rank = patch.as_ref().map(|patch| {
                let (min, max) = patch.mesh.bounds();
                let numbers = [min, max, Vec3::new(patch.max_rise, patch.slowing, 0.0)];
                (numbers.map(|three| three.to_array().map(f32::to_bits)), patch.mesh.triangles().len())
            });
            (patch.is_none(), rank)
        });
        self.surface = terrain::Ground::new(self.entries.iter().filter_map(|it| it.patch.clone()).collect());
        self.cliffs = Arc::new(self.surface.find_cliffs());
    }
}

pub(crate) fn any_now_or_before(terrains: Query<(), With<Terrain>>, ground: Res<Ground>) -> bool {
    !terrains.is_empty() || !ground.entries.is_empty()
}

/// It runs in ticks, for drawing and on request. It compares values, so only the first of those does the work.
pub(crate) fn survey(terrains: Query<(Entity, Ref<Terrain>)>, frames: Frames, mut ground: ResMut<Ground>) {
    let entries = &mut ground.bypass_change_detection().entries;
    let before = entries.len();
    entries.retain(|entry| terrains.contains(entry.entity));
    let mut changed = entries.len() != before;
    for (entity, terrain) in &terrains {
        let frame = frames.of(entity).unwrap_or(Frame::IDENTITY);
        let bits = transforms::bits(&frame);
        let is_current = |entry: &Entry| {
            entry.entity == entity
                && entry.frame == bits
                && (!terrain.is_changed() || entry.terrain == *terrain)
        };
        if !entries.iter().any(is_current) {
            let patch = terrain.place(&frame).unwrap_or_else(|error| {
                warn!("{entity} is not ground until its Terrain is mended: {error}");
                None
            });
            entries.retain(|entry| entry.entity != entity);
            entries.push(Entry { entity, terrain: Terrain::clone(&terrain), frame: bits, patch });
            changed = true;
        }
    }
    if changed {
        ground.rebuild();
    }
}
