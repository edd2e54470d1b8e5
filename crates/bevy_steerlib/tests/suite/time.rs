use crate::game::*;
use bevy::prelude::*;
use bevy_steerlib::prelude::*;

#[test]
fn seeking_does_not_depend_on_the_tick_rate() {
    let ends = [30.0, 60.0, 120.0].map(|rate| {
        let mut game = Game::at_rate(rate);
        let agent = game.spawn(Vec2::ZERO, Seek::new(Vec2::X * 1000.0));
        game.run(1.0);
        game.position(agent)
    });
    assert!(ends[0].x > 75.0 && ends.iter().all(|a| ends.iter().all(|b| a.distance(*b) < 3.0)), "{ends:?}");
}

#[test]
fn a_pause_or_an_empty_step_keeps_the_motion() {
    for plugin in [SteeringPlugin::default(), SteeringPlugin::default().with_schedule(Update)] {
        let mut game = Game::with(plugin);
        let bird = game.scatter(10, Vec2::splat(20.0), birds())[0];
        game.run(1.0);
        let before = *game.get::<Motion>(bird);
        game.world_mut().resource_mut::<Time<Virtual>>().pause();
        game.run(1.0);
        game.world_mut().resource_mut::<Time<Virtual>>().unpause();
        game.set_frame(0.0);
        game.run(1.0);
        assert!(before.velocity.length() > 1.0);
        assert_eq!(*game.get::<Motion>(bird), before);
    }
}

#[test]
fn catching_up_after_a_long_frame_is_bounded() {
    for plugin in [SteeringPlugin::default(), SteeringPlugin::default().with_schedule(Update)] {
        let mut game = Game::with(plugin);
        let agent =
            game.spawn(Vec2::ZERO, (Seek::new(Vec2::X * 1e4), Motion::from_velocity(Vec2::X * 100.0)));
        game.set_frame(30.0);
        game.update();
        assert!((1.0..26.0).contains(&game.position(agent).x));
        assert_eq!(game.velocity(agent), Vec2::X * 100.0);
    }
}

#[test]
fn frames_between_ticks_move_evenly() {
    let mut game = Game::at_rate(10.0);
    let agent = game.spawn(Vec2::ZERO, (Seek::new(Vec2::X * 1e4), Motion::from_velocity(Vec2::X * 100.0)));
    game.update();
    game.set_frame(0.013);
    game.update();
    for _ in 0..50 {
        let before = game.drawn(agent);
        game.update();
        assert!((game.drawn(agent).x - before.x - 1.3).abs() < 1e-3);
    }
}
