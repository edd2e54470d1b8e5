//! Behaviours that follow the game's state: birds flock by day, and fly to their perches at night.

use std::time::Duration;

use bevy::{prelude::*, time::common_conditions::on_timer};
use bevy_steerlib::prelude::*;

const BIRDS: u16 = 60;

#[derive(States, Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
enum Hour {
    #[default]
    Day,
    Night,
}

#[derive(Component)]
struct Perch(Vec2);

/// What a bird does by day.
#[derive(Bundle, Default)]
struct Roaming(Flock, Wander);

fn main() {
    App::new()
        .add_plugins((DefaultPlugins, SteeringPlugin::default()))
        .init_state::<Hour>()
        .add_systems(Startup, spawn)
        .add_systems(Update, pass_time.run_if(on_timer(Duration::from_secs(8))))
        .add_systems(OnEnter(Hour::Day), wake)
        .add_systems(OnEnter(Hour::Night), roost)
        .run();
}

fn spawn(mut commands: Commands) {
    commands.spawn(Camera2d);
    for index in 0..BIRDS {
        let turn = f32::from(index) / f32::from(BIRDS);
        let perch = Perch(240.0 * Vec2::from_angle(turn * std::f32::consts::TAU));
        let agent = Agent::default().with_max_speed(180.0);
        commands.spawn((agent, perch, Roaming::default(), StayWithin::view(), BoidSprite::default()));
    }
}

fn pass_time(hour: Res<State<Hour>>, mut next: ResMut<NextState<Hour>>) {
    next.set(if *hour == Hour::Day { Hour::Night } else { Hour::Day });
}

fn wake(mut commands: Commands, birds: Query<Entity, With<Perch>>, mut sky: ResMut<ClearColor>) {
    sky.0 = Color::srgb(0.13, 0.25, 0.4);
    for bird in &birds {
        commands.entity(bird).remove::<Arrive>().insert(Roaming::default());
    }
}

/// Swapping components drops their settings. To keep those, set a behaviour's `enabled` field instead.
fn roost(mut commands: Commands, birds: Query<(Entity, &Perch)>, mut sky: ResMut<ClearColor>) {
    sky.0 = Color::srgb(0.02, 0.03, 0.08);
    for (bird, perch) in &birds {
        commands.entity(bird).remove::<Roaming>().insert(Arrive::new(perch.0));
    }
}
