//! Rolls a crowd back with `bevy_ggrs`. Two players send squads through a gate that opens and shuts, and each unit is
//! despawned when it arrives.
//!
//! GGRS's sync test goes back seven frames in every frame, plays them again and compares the checksums. Run it with
//! `cargo run` in this folder: it prints what happened, and fails on a mismatch.

mod rollback;

use std::process::ExitCode;

use bevy::{platform::collections::HashMap, prelude::*, time::TimeUpdateStrategy};
use bevy_ggrs::{LocalInputs, LocalPlayers, RollbackFrameCount, prelude::*};
use bevy_steerlib::prelude::*;

const FRAMES: i32 = 1200;
const CELL: f32 = 16.0;

/// A player's input is the row that its squad is sent to.
type Config = GgrsConfig<u8>;

/// A game's own component, which GGRS rolls back and the plugin knows nothing of.
#[derive(Component, Clone, Copy, Hash)]
struct Owner(usize);

#[derive(Resource, Clone, Copy, Default, Hash)]
struct Score([u32; 2]);

#[derive(Resource, Default)]
struct Mismatches(usize);

fn main() -> ExitCode {
    let mut app = game();
    app.add_plugins(rollback::plugin);
    let (mismatches, Score(score)) = play(&mut app);
    println!("{mismatches} mismatches in {FRAMES} frames; {score:?} units arrived");
    if mismatches == 0 && score.iter().all(|&arrived| arrived > 20) {
        ExitCode::SUCCESS
    } else {
        eprintln!("error: every frame should play again alike, and units of both players should arrive");
        ExitCode::FAILURE
    }
}

fn game() -> App {
    let session = (0..2)
        .try_fold(SessionBuilder::<Config>::new().with_check_distance(7), |session, handle| {
            session.add_player(PlayerType::Local, handle)
        })
        .and_then(SessionBuilder::start_synctest_session);
    let mut app = App::new();
    app.add_plugins((MinimalPlugins, GgrsPlugin::<Config>::default()))
        .add_plugins(SteeringPlugin::default().with_schedule(GgrsSchedule))
        .insert_resource(Session::SyncTest(session.expect("two local players make a session")))
        .insert_resource(TimeUpdateStrategy::ManualDuration(std::time::Duration::from_secs_f64(1.0 / 60.0)))
        .init_resource::<Score>()
        .init_resource::<Mismatches>()
        .rollback_component_with_copy::<Owner>()
        .rollback_resource_with_copy::<Score>()
        .checksum_component_with_hash::<Owner>()
        .checksum_resource_with_hash::<Score>()
        .add_systems(Startup, spawn_map)
        .add_systems(ReadInputs, read_inputs)
        .add_systems(
            GgrsSchedule,
            (work_gate, spawn_units, give_orders).chain().before(SteeringSystems::Prepare),
        )
        .add_observer(score)
        .add_observer(|_: On<SyncTestMismatch>, mut mismatches: ResMut<Mismatches>| mismatches.0 += 1);
    // So little that searches are under way in most rollbacks.
    app.world_mut().resource_mut::<SteeringSettings>().route_budget = Some(100);
    app
}

fn play(app: &mut App) -> (usize, Score) {
    app.finish();
    app.cleanup();
    let mismatches = |app: &App| app.world().resource::<Mismatches>().0;
    while app.world().resource::<RollbackFrameCount>().0 < FRAMES && mismatches(app) == 0 {
        app.update();
    }
    (mismatches(app), *app.world().resource())
}

/// A wall down the middle, with a gap near each end.
fn spawn_map(mut commands: Commands) -> Result {
    let is_free = |tile: UVec2| tile.x != 12 || (2..8).contains(&(tile.y % 14));
    commands.spawn(GridMap::new(
        Tiles::from_fn(UVec2::splat(24), |tile| is_free(tile).into()).ok_or("no such size")?,
        CELL,
    ));
    Ok(())
}

fn read_inputs(mut commands: Commands, players: Res<LocalPlayers>, frame: Res<RollbackFrameCount>) {
    let row = |player: usize| (frame.0 as usize / 90 * 7 + player * 11) % 20 + 2;
    let inputs: HashMap<_, _> = players.0.iter().map(|&player| (player, row(player) as u8)).collect();
    commands.insert_resource(LocalInputs::<Config>(inputs));
}

fn work_gate(frame: Res<RollbackFrameCount>, mut map: Single<&mut GridMap>) {
    if frame.0 % 150 == 0 {
        let cost = if frame.0 % 300 == 0 { Tiles::FREE } else { Tiles::BLOCKED };
        (2..8).for_each(|y| map.tiles_mut().set(UVec2::new(12, y), cost));
    }
}

fn spawn_units(mut commands: Commands, frame: Res<RollbackFrameCount>) {
    if frame.0 % 12 == 1 {
        let (player, row) = ((frame.0 / 12 % 2) as usize, (frame.0 * 5 % 19 + 2) as u8);
        let start = Transform::from_translation(place(player, row).extend(0.0));
        commands.spawn((Rollback, Owner(player), NavigateTo::default(), AvoidAgents::default(), start));
    }
}

fn give_orders(inputs: Res<PlayerInputs<Config>>, mut units: Query<(&Owner, &mut NavigateTo)>) {
    for (&Owner(player), mut order) in &mut units {
        order.set_if_neq(NavigateTo::new(place(1 - player, inputs[player].0)).with_tolerance(24.0));
    }
}

fn score(arrived: On<Arrived>, owners: Query<&Owner>, mut score: ResMut<Score>, mut commands: Commands) {
    if let Ok(&Owner(player)) = owners.get(arrived.entity) {
        score.0[player] += 1;
        commands.entity(arrived.entity).despawn();
    }
}

/// A point at a player's own side.
fn place(player: usize, row: u8) -> Vec2 {
    Vec2::new([1.5, 22.5][player], f32::from(row) + 0.5) * CELL
}

#[test]
fn the_sync_test_fails_if_only_the_public_components_go_back() {
    let mut app = game();
    app.rollback_component_with_copy::<Transform>()
        .rollback_component_with_clone::<Motion>()
        .rollback_component_with_clone::<NavigateTo>()
        .checksum_component::<Motion>(|motion| motion.position().x.to_bits().into());
    assert!(play(&mut app).0 > 0);
}
