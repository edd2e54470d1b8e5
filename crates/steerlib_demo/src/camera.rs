//! Fills the window with the stage.

use bevy::{camera::ScalingMode, prelude::*};

use crate::{scenes::Stage, theme};

/// How much of each edge is kept out of view, so that a boid has left the screen before it wraps.
const OVERSCAN: f32 = 12.0;

pub(crate) fn plugin(app: &mut App) {
    app.insert_resource(ClearColor(theme::SKY))
        .add_systems(Startup, spawn)
        .add_systems(Update, frame.run_if(resource_changed::<Stage>));
}

fn spawn(mut commands: Commands) {
    // Sprites and panels smooth their own edges, and multisampling is dear on a phone.
    commands.spawn((Camera2d, Msaa::Off));
}

fn frame(stage: Res<Stage>, camera: Single<(&mut Transform, &mut Projection), With<Camera2d>>) {
    let (mut transform, mut projection) = camera.into_inner();
    let view = stage.0.inflate(-OVERSCAN);
    transform.translation = view.center().extend(transform.translation.z);
    *projection = Projection::Orthographic(OrthographicProjection {
        scaling_mode: ScalingMode::AutoMax { max_width: view.width(), max_height: view.height() },
        ..OrthographicProjection::default_2d()
    });
}
