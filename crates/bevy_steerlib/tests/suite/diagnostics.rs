use crate::game::*;
use bevy::{
    diagnostic::{Diagnostic, DiagnosticPath, DiagnosticsStore},
    ecs::schedule::{LogLevel, ScheduleBuildSettings},
    platform::time::Instant,
    prelude::*,
    time::TimePlugin,
};
use bevy_steerlib::{SteeringDiagnosticsPlugin as Meter, prelude::*};
use std::time::Duration;

const STAGES: [(SteeringSystems, DiagnosticPath); 7] = [
    (SteeringSystems::Prepare, Meter::PREPARE),
    (SteeringSystems::Neighbours, Meter::NEIGHBOURS),
    (SteeringSystems::Forces, Meter::FORCES),
    (SteeringSystems::Blend, Meter::BLEND),
    (SteeringSystems::Avoid, Meter::AVOID),
    (SteeringSystems::Integrate, Meter::INTEGRATE),
    (SteeringSystems::Sync, Meter::SYNC),
];

fn metered(plugin: SteeringPlugin) -> Game {
    let mut game = Game::with(plugin.with_tick_rate(50.0));
    game.add_plugins(Meter::default());
    game
}

fn read<'a>(game: &'a Game, path: &DiagnosticPath) -> &'a Diagnostic {
    game.world().resource::<DiagnosticsStore>().get(path).unwrap()
}

#[test]
fn every_tick_is_measured_once_and_is_the_sum_of_its_stages() {
    let mut game = metered(default());
    game.set_frame(0.06);
    (0..2).for_each(|_| game.update());
    assert_eq!(read(&game, &Meter::TICK).history_len(), 6);
    let mean = |path: &DiagnosticPath| read(&game, path).average().unwrap();
    let stages: f64 = STAGES.iter().map(|(_, path)| mean(path)).sum();
    assert!((stages - mean(&Meter::TICK)).abs() < 1e-6);
}

/// Only lower bounds are checked, which hold however busy the machine is.
#[test]
fn work_in_a_stage_is_charged_to_that_stage() {
    for (stage, path) in STAGES {
        let work = || {
            let start = Instant::now();
            while start.elapsed() < Duration::from_millis(5) {}
        };
        let mut game = metered(default());
        game.add_systems(FixedUpdate, work.in_set(stage)).update();
        assert!(read(&game, &path).value().unwrap() >= 5.0, "{path}");
    }
}

#[test]
fn a_pause_has_no_ticks_but_agents_are_still_counted() {
    let mut game = metered(SteeringPlugin::default().with_schedule(Update));
    game.update();
    game.world_mut().resource_mut::<Time<Virtual>>().pause();
    game.scatter(7, Vec2::splat(100.0), birds());
    game.update();
    assert_eq!(read(&game, &Meter::TICK).history_len(), 1);
    assert_eq!(read(&game, &Meter::AGENTS).value(), Some(7.0));
}

#[test]
fn measuring_changes_no_motion() {
    let [plain, measured] = [Game::at_rate(50.0), metered(default())].map(|mut game| {
        let flock = game.scatter(50, Vec2::splat(100.0), birds());
        game.run(0.5);
        game.positions(&flock)
    });
    assert_eq!(plain, measured);
}

#[test]
fn it_can_be_added_first_and_has_no_ambiguous_order() {
    // A game sets up the thread pool that all the tests share.
    drop(Game::new());
    let mut app = App::new();
    app.add_plugins((Meter::default(), TimePlugin, SteeringPlugin::default())).finish();
    app.world_mut().resource_mut::<Time>().advance_by(Duration::from_millis(20));
    app.edit_schedule(FixedUpdate, |schedule| {
        schedule
            .set_build_settings(ScheduleBuildSettings { ambiguity_detection: LogLevel::Error, ..default() });
    });
    app.world_mut().run_schedule(FixedUpdate);
    assert_eq!(read(&Game::from(app), &Meter::TICK).history_len(), 1);
}
