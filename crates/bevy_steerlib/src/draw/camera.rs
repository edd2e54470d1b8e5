//! Tells [`StayWithin`](crate::behaviours::StayWithin) what the camera shows.

use crate::runtime::CameraView;
use bevy::{camera::CameraUpdateSystems, prelude::*};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(PostUpdate, follow.after(CameraUpdateSystems).after(TransformSystems::Propagate));
}

fn follow(cameras: Query<(&Camera, &GlobalTransform), With<Camera2d>>, mut view: ResMut<CameraView>) {
    let first = cameras.iter().filter(|(camera, _)| camera.is_active).min_by_key(|(camera, _)| camera.order);
    view.set_if_neq(CameraView(first.and_then(|(camera, transform)| shown(camera, transform))));
}

/// The rectangle round the view's corners, once the camera knows its size.
pub(super) fn shown(camera: &Camera, transform: &GlobalTransform) -> Option<Rect> {
    camera.logical_viewport_size()?;
    let corners = [Vec2::ONE, Vec2::NEG_ONE, Vec2::new(1.0, -1.0), Vec2::new(-1.0, 1.0)];
    let rect = corners.into_iter().try_fold(Rect::EMPTY, |rect, corner| {
        Some(rect.union_point(camera.ndc_to_world(transform, corner.extend(0.5))?.truncate()))
    })?;
    (!rect.is_empty() && rect.size().is_finite()).then_some(rect)
}
