//! Names parts of a scene. An entry called `label: WORDS` writes them in the top left corner of the rectangle that its
//! position and scale give, upright however the scene is turned.

use bevy::prelude::*;
use bevy_steerlib::prelude::*;

use super::camera::CameraSystems;
use crate::{scenes::CurrentScene, theme};

const PREFIX: &str = "label: ";
/// From the corner, in logical pixels.
const INSET: Vec2 = Vec2::new(6.0, 3.0);

/// The part of the world that this text names.
#[derive(Component)]
struct Names(Rect);

pub(crate) fn plugin(app: &mut App) {
    let respawn = respawn.run_if(resource_exists_and_changed::<CurrentScene>);
    app.add_systems(Update, (respawn, place).chain().after(CameraSystems));
}

fn respawn(
    mut commands: Commands,
    old: Query<Entity, With<Names>>,
    entries: Query<(&Group, &Transform), Without<Agent>>,
) {
    old.iter().for_each(|label| commands.entity(label).despawn());
    for (group, place) in &entries {
        let Some(words) = group.name().strip_prefix(PREFIX) else { continue };
        commands.spawn((
            Names(Rect::from_center_size(place.translation.xy(), place.scale.xy().abs())),
            (Text::new(words), TextFont::from_font_size(theme::SMALL_SIZE), TextColor(theme::MUTED)),
            (TextLayout::no_wrap(), Pickable::IGNORE, GlobalZIndex(-1)),
            Node { position_type: PositionType::Absolute, ..default() },
        ));
    }
}

/// It works from what the camera has just been given, as Bevy's own projection is a frame behind.
fn place(
    mut labels: Query<(&Names, &mut Node)>,
    camera: Single<(&Transform, &Projection), With<Camera2d>>,
    window: Single<&Window>,
) {
    let (eye, Projection::Orthographic(projection)) = *camera else { return };
    let on_screen = |point: Vec2| {
        let seen = (eye.rotation.inverse() * (point.extend(0.0) - eye.translation)).xy() / projection.scale;
        window.size() / 2.0 + seen * Vec2::new(1.0, -1.0)
    };
    for (&Names(Rect { min, max }), mut node) in &mut labels {
        let corner = (on_screen(min).min(on_screen(max)) + INSET).round();
        if (node.left, node.top) != (px(corner.x), px(corner.y)) {
            (node.left, node.top) = (px(corner.x), px(corner.y));
        }
    }
}
