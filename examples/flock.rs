//! A flock of 500 that stays in the camera's view, with nothing tuned.

use bevy::prelude::*;
use bevy_steerlib::prelude::*;

fn main() {
    App::new().add_plugins((DefaultPlugins, SteeringPlugin::default())).add_systems(Startup, spawn).run();
}

fn spawn(mut commands: Commands) {
    commands.spawn(Camera2d);
    for _ in 0..500 {
        commands.spawn((Flock::default(), Wander::default(), StayWithin::view(), BoidSprite::default()));
    }
}
