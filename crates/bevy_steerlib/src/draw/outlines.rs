//! Draws bounds and targets with lyon.

use crate::{
    Bounds, SteeringSettings, Target,
    behaviours::{Flee, Region, Seek, StayWithin},
};
use bevy::{ecs::schedule::ScheduleConfigs, ecs::system::ScheduleSystem, prelude::*};
use bevy_prototype_lyon::{plugin::BuildShapes, prelude::*};

/// Each figure is a mesh of its own, so past this many of a kind the rest are left out.
const MOST: usize = 64;

/// How the plugin draws the bounds of the world, [`StayWithin`] regions and target points.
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
    /// The depth to draw at. Default: -1, just under sprites at 0.
    pub z: f32,
}

impl Outlines {
    /// Draws nothing.
    pub const HIDDEN: Self = Self { bounds: None, goals: None, threats: None, z: -1.0 };
}

impl Default for Outlines {
    fn default() -> Self {
        Self {
            bounds: Some(Color::srgba(0.55, 0.7, 0.9, 0.25)),
            goals: Some(Color::srgb(1.0, 0.78, 0.35)),
            threats: Some(Color::srgb(1.0, 0.42, 0.42)),
            ..Self::HIDDEN
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
struct Figure {
    region: Region,
    color: Color,
}

/// The figures that this frame wants, and the entities that show those of the last.
#[derive(Resource, Default)]
struct Figures {
    wanted: Vec<Figure>,
    shown: Vec<(Figure, Entity)>,
}

impl Figures {
    fn want(&mut self, color: Option<Color>, regions: impl Iterator<Item = Region>) {
        let Some(color) = color else { return };
        let start = self.wanted.len();
        for region in regions {
            let mine = &self.wanted[start..];
            if mine.len() == MOST {
                break;
            }
            if !mine.iter().rev().any(|figure| figure.region == region) && is_drawable(region) {
                self.wanted.push(Figure { region, color });
            }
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
    let systems = (
        want_bounds,
        want_targets(|seek: &Seek| seek.enabled.then_some(seek.target), |style| style.goals),
        want_targets(|flee: &Flee| flee.enabled.then_some(flee.target), |style| style.threats),
        show,
    );
    app.init_resource::<Figures>()
        .add_systems(PostUpdate, systems.chain().before(TransformSystems::Propagate).before(BuildShapes));
}

fn want_bounds(
    stays: Query<&StayWithin>,
    settings: Res<SteeringSettings>,
    style: Res<Outlines>,
    mut figures: ResMut<Figures>,
) {
    let world = match settings.bounds {
        Bounds::Wrap { min, max } => Some(Region::Rect { min, max }),
        Bounds::Open => None,
    };
    figures.want(style.bounds, world.into_iter().chain(stays.iter().map(|stay| stay.region)));
}

/// Marks the points that `C`s aim at. An entity is expected to draw itself.
fn want_targets<C: Component>(
    target: fn(&C) -> Option<Target>,
    color: fn(&Outlines) -> Option<Color>,
) -> ScheduleConfigs<ScheduleSystem> {
    let system = move |aims: Query<&C>,
                       style: Res<Outlines>,
                       settings: Res<SteeringSettings>,
                       mut figures: ResMut<Figures>| {
        let radius = 0.3 * settings.units_per_metre;
        let rings = aims.iter().filter_map(|aim| match target(aim)? {
            Target::Point(centre) => Some(Region::Circle { centre, radius }),
            _ => None,
        });
        figures.want(color(&style), rings);
    };
    system.run_if(any_with_component::<C>)
}

fn show(
    mut figures: ResMut<Figures>,
    style: Res<Outlines>,
    settings: Res<SteeringSettings>,
    mut commands: Commands,
) {
    let Figures { wanted, shown } = &mut *figures;
    let restyled = style.is_changed() || settings.is_changed();
    shown.retain(|&(figure, entity)| {
        let kept =
            wanted.iter().position(|other| *other == figure && !restyled).map(|at| wanted.swap_remove(at));
        if kept.is_none() {
            commands.entity(entity).try_despawn();
        }
        kept.is_some()
    });
    for figure in wanted.drain(..) {
        let width = settings.units_per_metre / 16.0;
        let stroke = Stroke {
            color: figure.color,
            options: StrokeOptions::tolerance(0.05 * width).with_line_width(width),
        };
        let outline = match figure.region {
            Region::Circle { centre, radius } => {
                ShapeBuilder::with(&shapes::Circle { radius, center: centre })
            }
            Region::Rect { min, max } => {
                let origin = RectangleOrigin::CustomCenter(min.midpoint(max));
                ShapeBuilder::with(&shapes::Rectangle { extents: max - min, origin, radii: None })
            }
            Region::View => continue,
        };
        let entity =
            commands.spawn((outline.stroke(stroke).build(), Transform::from_xyz(0.0, 0.0, style.z))).id();
        shown.push((figure, entity));
    }
}

/// Lyon panics on a path that is not finite.
fn is_drawable(region: Region) -> bool {
    region != Region::View && crate::validate::Validate::validate(&StayWithin::new(region)).is_ok()
}
