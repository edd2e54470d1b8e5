//! Frames the scene: a wrapping world with no view of its own fills the window, and any other is shown clear of the panels,
//! whole or in [close-up](CloseUp).

use std::{cmp::Ordering, f32::consts::FRAC_PI_2};

use bevy::{prelude::*, window::PrimaryWindow};
use bevy_steerlib::prelude::*;

use super::close_up::CloseUp;
use crate::SafeArea;
use crate::input::zoom::{UserZoom, ZoomSystems};
use crate::scenes::{CurrentScene, Source};
use crate::stress::Stress;
use crate::theme::{self, GAP};

/// The fraction of a wrapping world's shorter side that is kept out of view at each edge, so that a boid has
/// left the screen before it wraps.
const OVERSCAN: f32 = 0.01;
/// If keeping clear of the panels would shrink the scene to less than this, it goes behind them instead.
const MIN_FRACTION: f32 = 0.3;
/// How many times as large a quarter turn has to show the scene.
const MIN_TURN_GAIN: f32 = 1.12;

/// Marks a panel that the camera keeps the scene clear of.
#[derive(Component)]
pub(crate) struct OccludesScene;

/// The system that places the camera.
#[derive(SystemSet, Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct CameraSystems;

pub(crate) fn plugin(app: &mut App) {
    app.insert_resource(ClearColor(theme::SKY)).add_systems(Startup, spawn).add_systems(
        Update,
        frame.run_if(resource_exists::<CurrentScene>).in_set(CameraSystems).after(ZoomSystems),
    );
}

fn spawn(mut commands: Commands) {
    commands.spawn((Camera2d, Msaa::Off));
}

/// The part of the screen that the scene's view is fitted to.
#[derive(Clone, Copy)]
struct Framing {
    area: Rect,
    /// Logical pixels per world unit.
    zoom: f32,
    /// Whether the world's +x points up the screen.
    is_turned: bool,
}

impl Framing {
    fn filling(view: Rect, screen: Rect) -> Self {
        let inner = view.inflate(-OVERSCAN * view.size().min_element());
        Self { area: screen, zoom: (screen.size() / inner.size()).max_element(), is_turned: false }
    }

    /// A wide scene is turned on an upright phone, if that shows it a good deal larger.
    fn whole(view: Rect, screen: Rect, panels: &[Rect]) -> Self {
        let [level, turned] = [false, true].map(|is_turned| {
            let view = if is_turned { Rect { min: view.min.yx(), max: view.max.yx() } } else { view };
            let area = area_for(view, screen, panels);
            Self { area, zoom: zoom_to_fit(view, area), is_turned }
        });
        if screen.height() > screen.width() && turned.zoom >= MIN_TURN_GAIN * level.zoom {
            turned
        } else {
            level
        }
    }
}

fn frame(
    scene: Res<CurrentScene>,
    stress: Option<Res<Stress>>,
    mut user_zoom: ResMut<UserZoom>,
    mut close_up: CloseUp,
    safe_area: Res<SafeArea>,
    window: Single<&Window, With<PrimaryWindow>>,
    panels: Query<(&ComputedNode, &UiGlobalTransform), With<OccludesScene>>,
    camera: Single<(&mut Transform, &mut Projection, &mut Msaa), With<Camera2d>>,
    outlines: ResMut<Outlines>,
) {
    let (screen, scenario) = (Rect::from_corners(Vec2::ZERO, window.size()), &scene.scenario);
    let view = stress.map_or_else(|| scenario.view(), |stress| stress.view);
    let fills = scenario.bounds() == Bounds::Wrap { min: scenario.view().min, max: scenario.view().max };
    let Framing { area, zoom, is_turned } = if fills {
        Framing::filling(view, screen)
    } else {
        let shown = panels.iter().filter(|(node, _)| !node.is_empty());
        let panels: Vec<_> = shown.map(|(node, at)| on_screen(node, at)).collect();
        Framing::whole(view, safe_area.inside(screen.size()), &panels)
    };
    // A minimised window has no size.
    if !zoom.is_normal() {
        return;
    }

    let rotation = if is_turned { Quat::from_rotation_z(-FRAC_PI_2) } else { Quat::IDENTITY };
    if user_zoom.is_automatic {
        // Whoever is writing a file wants to see all of it.
        let may_crop =
            !fills && theme::is_phone_sized(&window) && matches!(scene.source, Source::Embedded(_));
        let room = if is_turned { area.size().yx() } else { area.size() };
        let close = may_crop.then(|| close_up.follow(view, zoom, room)).flatten();
        let (scale, centre) = close.unwrap_or((1.0, view.center()));
        let offset =
            (rotation.inverse() * (centre - view.center()).extend(0.0)).xy() * Vec2::new(zoom, -zoom);
        user_zoom.set(scale, area.center() + offset, area.center());
    }

    let (mut transform, mut projection, mut msaa) = camera.into_inner();
    let shift = (user_zoom.unzoomed(screen.center()) - area.center()) * Vec2::new(1.0, -1.0) / zoom;
    let translation = view.center().extend(0.0) + rotation * shift.extend(0.0);
    transform.set_if_neq(Transform { translation, rotation, ..default() });
    let scale = (zoom * user_zoom.scale).recip();
    if !matches!(&*projection, Projection::Orthographic(now) if now.scale == scale) {
        *projection = OrthographicProjection { scale, ..OrthographicProjection::default_2d() }.into();
    }
    // Sprites and panels smooth their own edges, so a flock that fills the window need not pay for it.
    msaa.set_if_neq(if fills { Msaa::Off } else { Msaa::Sample4 });
    // Lines keep between one and two pixels wide. Each change of width draws them all again.
    outlines.map_unchanged(|outlines| &mut outlines.width).set_if_neq(Some(scale.log2().ceil().exp2()));
}

/// A panel and its margin, in logical pixels.
fn on_screen(node: &ComputedNode, at: &UiGlobalTransform) -> Rect {
    let logical = node.inverse_scale_factor();
    Rect::from_center_size(at.translation * logical, node.size() * logical).inflate(GAP)
}

/// Logical pixels per world unit.
fn zoom_to_fit(view: Rect, area: Rect) -> f32 {
    (area.size() / view.size()).min_element()
}

fn area_for(view: Rect, screen: Rect, panels: &[Rect]) -> Rect {
    let clear = best_free_area(view, screen, panels);
    if zoom_to_fit(view, clear) >= MIN_FRACTION * zoom_to_fit(view, screen) { clear } else { screen }
}

/// The part of `area` that shows `view` largest. It lies to one of the four sides of each panel.
fn best_free_area(view: Rect, area: Rect, panels: &[Rect]) -> Rect {
    let Some((panel, rest)) = panels.split_first() else { return area };
    let sides = [
        Rect { min: area.min.with_x(panel.max.x), ..area },
        Rect { min: area.min.with_y(panel.max.y), ..area },
        Rect { max: area.max.with_x(panel.min.x), ..area },
        Rect { max: area.max.with_y(panel.min.y), ..area },
    ];
    // Of two that show it equally large, the roomier has it nearer the middle of the window.
    let score = |area: Rect| (zoom_to_fit(view, area), area.size().element_product());
    sides
        .into_iter()
        .map(|side| best_free_area(view, area.intersect(side), rest))
        .max_by(|&a, &b| score(a).partial_cmp(&score(b)).unwrap_or(Ordering::Equal))
        .unwrap_or(area)
}
