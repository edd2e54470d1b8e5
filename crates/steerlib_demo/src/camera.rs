//! Frames the scene: a wrapping world fills the window, and any other is shown whole, clear of the panels.

use bevy::{prelude::*, window::PrimaryWindow};
use bevy_steerlib::prelude::*;

use crate::{
    SafeArea,
    lens::{Lens, Zooming},
    scenes::Playing,
    stress::Stress,
    theme::{self, GAP},
};

/// The share of a wrapping world's shorter side that is kept out of view at each edge, so that a boid has
/// left the screen before it wraps.
const OVERSCAN: f32 = 0.01;
/// If keeping clear of the panels would shrink the scene to less than this, it goes behind them instead.
const LEAST_SHARE: f32 = 0.3;

/// Marks a panel that the camera keeps the scene clear of.
#[derive(Component)]
pub(crate) struct HidesScene;

pub(crate) fn plugin(app: &mut App) {
    app.insert_resource(ClearColor(theme::SKY))
        .add_systems(Startup, spawn)
        .add_systems(Update, frame.run_if(resource_exists::<Playing>).after(Zooming));
}

fn spawn(mut commands: Commands) {
    // Sprites and panels smooth their own edges, and multisampling is dear on a phone.
    commands.spawn((Camera2d, Msaa::Off));
}

fn frame(
    playing: Res<Playing>,
    stress: Option<Res<Stress>>,
    lens: Res<Lens>,
    safe_area: Res<SafeArea>,
    window: Single<&Window, With<PrimaryWindow>>,
    panels: Query<(&ComputedNode, &UiGlobalTransform), With<HidesScene>>,
    camera: Single<(&mut Transform, &mut Projection), With<Camera2d>>,
) {
    let screen = Rect::from_corners(Vec2::ZERO, window.size());
    let view = stress.map_or_else(|| playing.scenario.view(), |stress| stress.view);
    let (area, zoom) = if playing.scenario.bounds() == Bounds::Open {
        let panels: Vec<_> = panels
            .iter()
            .filter(|(node, _)| !node.is_empty())
            .map(|(node, at)| on_screen(node, at))
            .collect();
        let area = room_for(view, safe_area.inside(screen.size()), &panels);
        (area, zoom_to_fit(view, area))
    } else {
        let inner = view.inflate(-OVERSCAN * view.size().min_element());
        (screen, (screen.size() / inner.size()).max_element())
    };
    // A minimised window has no size.
    if !zoom.is_normal() {
        return;
    }

    let (mut transform, mut projection) = camera.into_inner();
    let shift = (lens.undo(screen.center()) - area.center()) * Vec2::new(1.0, -1.0) / zoom;
    transform.set_if_neq(Transform::from_translation((view.center() + shift).extend(0.0)));
    let scale = (zoom * lens.scale).recip();
    if !matches!(&*projection, Projection::Orthographic(now) if now.scale == scale) {
        *projection = OrthographicProjection { scale, ..OrthographicProjection::default_2d() }.into();
    }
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

fn room_for(view: Rect, screen: Rect, panels: &[Rect]) -> Rect {
    let clear = best_clearing(view, screen, panels);
    if zoom_to_fit(view, clear) >= LEAST_SHARE * zoom_to_fit(view, screen) { clear } else { screen }
}

/// The part of `area` that shows `view` largest. It lies to one of the four sides of each panel.
fn best_clearing(view: Rect, area: Rect, panels: &[Rect]) -> Rect {
    let Some((panel, rest)) = panels.split_first() else { return area };
    let sides = [
        Rect { min: area.min.with_x(panel.max.x), ..area },
        Rect { min: area.min.with_y(panel.max.y), ..area },
        Rect { max: area.max.with_x(panel.min.x), ..area },
        Rect { max: area.max.with_y(panel.min.y), ..area },
    ];
    sides
        .into_iter()
        .map(|side| best_clearing(view, area.intersect(side), rest))
        .max_by(|&a, &b| zoom_to_fit(view, a).total_cmp(&zoom_to_fit(view, b)))
        .unwrap_or(area)
}
