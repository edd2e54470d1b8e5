//! A squad finds its way among obstacles to wherever you click or tap, and settles round that point.

use bevy::prelude::*;
use bevy_steerlib::prelude::*;

fn main() {
    App::new()
        .add_plugins((DefaultPlugins, SteeringPlugin::default()))
        .add_systems(Startup, spawn)
        .add_systems(Update, send)
        .add_observer(|lost: On<NoRoute>| info!("{} cannot get there", lost.entity))
        .run();
}

fn spawn(mut commands: Commands) {
    commands.spawn(Camera2d);
    commands.spawn((Obstacle::circle(70.0), Transform::from_xyz(-120.0, 40.0, 0.0)));
    commands.spawn((Obstacle::rectangle(40.0, 320.0), Transform::from_xyz(80.0, -60.0, 0.0)));
    commands.spawn(Obstacle::wall(Vec2::new(80.0, 180.0), Vec2::new(360.0, 120.0)));
    for place in 0..40 {
        commands.spawn((
            NavigateTo::new(Vec2::new(320.0, 0.0)),
            AvoidAgents::default(),
            BoidSprite::default(),
            Transform::from_xyz(-480.0 + 24.0 * (place % 5) as f32, -90.0 + 24.0 * (place / 5) as f32, 0.0),
        ));
    }
}

fn send(
    buttons: Res<ButtonInput<MouseButton>>,
    touches: Res<Touches>,
    window: Single<&Window>,
    camera: Single<(&Camera, &GlobalTransform)>,
    mut orders: Query<&mut NavigateTo>,
) {
    let (camera, placement) = *camera;
    let click = window.cursor_position().filter(|_| buttons.just_pressed(MouseButton::Left));
    if let Some(press) = click.or(touches.iter_just_pressed().next().map(|touch| touch.position()))
        && let Ok(goal) = camera.viewport_to_world_2d(placement, press)
    {
        orders.iter_mut().for_each(|mut order| order.target = Target::Point(goal));
    }
}
