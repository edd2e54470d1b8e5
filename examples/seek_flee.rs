//! A hunter seeks the cursor, and a flock flees the hunter when it comes near.

use bevy::{color::palettes::tailwind::ORANGE_400, prelude::*};
use bevy_steerlib::prelude::*;

fn main() {
    App::new()
        .add_plugins((DefaultPlugins, SteeringPlugin::default()))
        .add_systems(Startup, spawn)
        .add_systems(Update, aim_at_cursor)
        .run();
}

fn spawn(mut commands: Commands) {
    commands.spawn(Camera2d);
    let hunter = commands
        .spawn((
            Agent::default().with_radius(16.0).with_max_speed(220.0),
            Seek::new(Vec2::new(300.0, 0.0)),
            BoidSprite::default().with_color(ORANGE_400),
        ))
        .id();
    for _ in 0..300 {
        commands.spawn((
            Flock::default(),
            Flee::new(hunter).with_range(150.0).with_weight(4.0),
            Wander::default(),
            StayWithin::view(),
            BoidSprite::default(),
        ));
    }
}

fn aim_at_cursor(
    window: Single<&Window>,
    camera: Single<(&Camera, &GlobalTransform)>,
    mut seek: Single<&mut Seek>,
) {
    let (camera, placement) = *camera;
    if let Some(cursor) = window.cursor_position()
        && let Ok(point) = camera.viewport_to_world_2d(placement, cursor)
    {
        seek.target = Target::Point(point);
    }
}
