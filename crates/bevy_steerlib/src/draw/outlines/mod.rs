//! Draws the scenery of steering with lyon. Each kind of line is a [`canvas::Figure`], and a system that lists them.

mod canvas;
#[cfg(feature = "life")]
mod food;
mod paths;
mod regions;
mod walls;

use crate::{
    NavigateTo, SteeringSettings,
    behaviours::{Arrive, Evade, Flee, FollowPath, Pursue, Seek, StayOnPath, StayWithin},
};
use bevy::prelude::*;
use bevy_prototype_lyon::{plugin::BuildShapes, prelude::*};

/// How the plugin draws the bounds of the world, [`StayWithin`] regions, target points, paths, walls and food.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// App::new().insert_resource(Outlines::HIDDEN).add_plugins(SteeringPlugin::default());
/// ```
#[derive(Resource, Reflect, Clone, Copy, Debug, PartialEq)]
#[reflect(Resource, Default)]
#[non_exhaustive]
pub struct Outlines {
    /// The colour of bounds and regions, or `None` to hide them. Default: a faint blue.
    pub bounds: Option<Color>,
    /// The colour of points that agents make for. Default: amber.
    pub goals: Option<Color>,
    /// The colour of points that agents run from. Default: red.
    pub threats: Option<Color>,
    /// The colour of paths. Roads are a third as opaque. Default: a faint green.
    pub paths: Option<Color>,
    /// The colour of obstacles and blocked tiles. Default: slate.
    pub walls: Option<Color>,
    /// The colour of tiles that cost 9 or more. Cheaper ones are fainter. Default: a translucent brown.
    pub rough_ground: Option<Color>,
    /// The colour of food sites, with the `life` feature. Default: a translucent green.
    pub food: Option<Color>,
    /// The depth to draw at. Default: -1, just under sprites at 0.
    pub z: f32,
}

impl Outlines {
    /// Draws nothing.
    pub const HIDDEN: Self = Self {
        bounds: None,
        goals: None,
        threats: None,
        paths: None,
        walls: None,
        rough_ground: None,
        food: None,
        z: -1.0,
    };
}

impl Default for Outlines {
    fn default() -> Self {
        Self {
            bounds: Some(Color::srgba(0.55, 0.7, 0.9, 0.25)),
            goals: Some(Color::srgb(1.0, 0.78, 0.35)),
            threats: Some(Color::srgb(1.0, 0.42, 0.42)),
            paths: Some(Color::srgba(0.55, 0.85, 0.75, 0.15)),
            walls: Some(Color::srgb(0.27, 0.34, 0.47)),
            rough_ground: Some(Color::srgba(0.6, 0.42, 0.22, 0.3)),
            food: Some(Color::srgba(0.2, 0.62, 0.4, 0.16)),
            ..Self::HIDDEN
        }
    }
}

pub(super) fn plugin(app: &mut App) {
    if !app.world().contains_resource::<Assets<ColorMaterial>>() {
        return;
    }
    // Adding the plugin by name would panic in a game that adds it as well.
    if !app.is_plugin_added::<ShapePlugin>() {
        ShapePlugin.build(app);
    }
    let kinds = (
        regions::bounds.run_if(is_stale::<StayWithin>),
        regions::targets::<Seek>.run_if(is_stale::<Seek>),
        regions::targets::<Arrive>.run_if(is_stale::<Arrive>),
        regions::targets::<Pursue>.run_if(is_stale::<Pursue>),
        regions::targets::<NavigateTo>.run_if(is_stale::<NavigateTo>),
        regions::targets::<Flee>.run_if(is_stale::<Flee>),
        regions::targets::<Evade>.run_if(is_stale::<Evade>),
        paths::courses.run_if(is_stale::<FollowPath>),
        paths::roads.run_if(is_stale::<StayOnPath>.or_eager(paths::is_any_road_resized)),
    );
    app.add_systems(PostUpdate, kinds.before(TransformSystems::Propagate).before(BuildShapes));
    let walls = (walls::obstacles, walls::maps).after(TransformSystems::Propagate).before(BuildShapes);
    app.add_systems(PostUpdate, walls);
    #[cfg(feature = "life")]
    app.add_systems(
        PostUpdate,
        food::discs.after(TransformSystems::Propagate).run_if(resource_exists::<Assets<Image>>),
    );
}

/// Whether the figures that come from `C`s may have changed.
fn is_stale<C: Component>(
    changed: Query<(), Changed<C>>,
    mut removed: RemovedComponents<C>,
    style: Res<Outlines>,
    settings: Res<SteeringSettings>,
) -> bool {
    let is_edited = removed.read().count() > 0 || style.is_changed() || settings.is_changed();
    // Looking for a change visits every `C`, which a game that hides all outlines need not pay for.
    is_edited || *style != (Outlines { z: style.z, ..Outlines::HIDDEN }) && !changed.is_empty()
}
