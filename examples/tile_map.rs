//! Walkers cross a tile map. When the gate shuts they take the long way, and they go round the mud if they can.

use bevy::{prelude::*, time::common_conditions::on_timer};
use bevy_steerlib::prelude::*;
use std::time::Duration;

/// `#` is a wall, and a digit is how many times as long a tile counts for.
const MAP: &str = "\
.......#............
.......#....999.....
............999.....
.......#....999.....
.......#............
.......#######......
.......#............
..######....#.......
............#.......
............#.......";
/// Tiles count from the bottom left.
const GATE: UVec2 = UVec2::new(7, 7);

fn main() {
    let every = |seconds: f32| on_timer(Duration::from_secs_f32(seconds));
    App::new()
        .add_plugins((DefaultPlugins, SteeringPlugin::default()))
        .add_systems(Startup, spawn_map)
        .add_systems(Update, (spawn_walker.run_if(every(0.5)), swing_gate.run_if(every(8.0))))
        .run();
}

fn spawn_map(mut commands: Commands) -> Result {
    commands.spawn(Camera2d);
    commands
        .spawn((GridMap::new(Tiles::parse(MAP.as_bytes())?, 48.0), Transform::from_xyz(-480.0, -240.0, 0.0)));
    Ok(())
}

fn spawn_walker(mut commands: Commands) {
    commands.spawn((
        NavigateTo::new(Vec2::new(430.0, 120.0)),
        AvoidAgents::default(),
        DespawnOnArrival,
        BoidSprite::default(),
        Transform::from_xyz(-430.0, 120.0, 0.0),
    ));
}

fn swing_gate(mut map: Single<&mut GridMap>) {
    let is_shut = map.tiles().cost(GATE) == Tiles::BLOCKED;
    map.tiles_mut().set(GATE, if is_shut { Tiles::FREE } else { Tiles::BLOCKED });
}
