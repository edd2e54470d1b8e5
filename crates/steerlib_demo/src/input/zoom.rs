//! Zooming into the framed scene, by a pinch or the mouse wheel.

use bevy::{input::mouse::MouseScrollUnit, picking::pointer::PointerId, prelude::*};

use crate::{input::presses::Presses, scenes::Opened};

const MAX_SCALE: f32 = 40.0;
const PER_NOTCH: f32 = 1.15;

/// What was at `point` on the screen is shown at `point * scale + shift`.
#[derive(Resource, Clone, Copy)]
pub(crate) struct UserZoom {
    pub scale: f32,
    shift: Vec2,
    /// From when a second finger comes down until all have lifted.
    pub pinching: bool,
    /// Until the user zooms, the camera may.
    pub is_automatic: bool,
}

impl UserZoom {
    const NONE: Self = Self { scale: 1.0, shift: Vec2::ZERO, pinching: false, is_automatic: true };

    /// Where what is shown at `point` would be without the zoom.
    pub fn unzoomed(&self, point: Vec2) -> Vec2 {
        (point - self.shift) / self.scale
    }

    /// Magnifies `scale` times in all, and shows at `to` what would be at `from` without the zoom.
    pub fn set(&mut self, scale: f32, from: Vec2, to: Vec2) {
        self.scale = scale.clamp(1.0, MAX_SCALE);
        self.shift = to - from * self.scale;
    }

    /// Magnifies by `factor`, and brings what is shown at `from` to `to`.
    fn zoom_by(&mut self, factor: f32, from: Vec2, to: Vec2) {
        self.set(self.scale * factor, self.unzoomed(from), to);
        self.is_automatic = false;
    }
}

/// The systems that change the zoom.
#[derive(SystemSet, Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct ZoomSystems;

pub(crate) fn plugin(app: &mut App) {
    app.insert_resource(UserZoom::NONE)
        .add_observer(|_: On<Opened>, mut zoom: ResMut<UserZoom>| *zoom = UserZoom::NONE)
        .add_observer(scroll)
        .add_systems(Update, pinch.in_set(ZoomSystems));
}

fn pinch(presses: Presses, mut zoom: ResMut<UserZoom>, mut before: Local<Vec<(PointerId, Vec2)>>) {
    let fingers: Vec<_> = presses.of(PointerButton::Primary).collect();
    zoom.pinching = fingers.len() > 1 || zoom.pinching && !fingers.is_empty();
    let was = |finger: PointerId| before.iter().find(|(other, _)| *other == finger).map(|(_, at)| *at);
    if let [(first, a), (second, b), ..] = fingers[..]
        && let (Some(old_a), Some(old_b)) = (was(first), was(second))
    {
        zoom.zoom_by(
            a.distance(b).max(1.0) / old_a.distance(old_b).max(1.0),
            old_a.midpoint(old_b),
            a.midpoint(b),
        );
    }
    *before = fingers;
    // Checked on every frame, because turning the phone changes what is in bounds.
    let slack = presses.window.1.size() * (1.0 - zoom.scale);
    zoom.shift = zoom.shift.clamp(slack, Vec2::ZERO);
}

fn scroll(turn: On<Pointer<Scroll>>, windows: Query<(), With<Window>>, mut zoom: ResMut<UserZoom>) {
    if windows.contains(turn.original_event_target()) {
        let notches = if turn.unit == MouseScrollUnit::Line { turn.y } else { turn.y / 40.0 };
        zoom.zoom_by(PER_NOTCH.powf(notches), turn.pointer_location.position, turn.pointer_location.position);
    }
}
