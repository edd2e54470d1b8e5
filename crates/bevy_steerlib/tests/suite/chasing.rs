use crate::game::*;
use bevy::prelude::*;
use bevy_steerlib::prelude::*;

fn cruiser(game: &mut Game, x: f32, y: f32, velocity: Vec2) -> Entity {
    game.agent(
        x,
        y,
        (
            HoldSpeed::default().with_speed(velocity.length() * game.unit),
            Motion::from_velocity(velocity * game.unit),
        ),
    )
}

#[test]
fn pursuit_catches_sooner_than_seek() {
    in_both_units(60.0, |game| {
        let hare = cruiser(game, -200.0, 300.0, Vec2::X * 80.0);
        let (hound, mutt) = (game.agent(0.0, 0.0, Pursue::new(hare)), game.agent(0.0, 0.0, Seek::new(hare)));
        let catches = game.record::<Arrived>();
        let first = game.until(10.0, |_| catches.count() == 1);
        let later = game.until(20.0, |_| catches.count() == 2);
        assert!(
            catches.all().iter().map(|catch| catch.entity).eq([hound, mutt]) && later > 0.3 * first,
            "{first} {later}"
        );
    });
}

#[test]
fn evading_keeps_farther_from_a_fast_threat_than_fleeing() {
    let mut game = Game::new();
    let charge =
        (Agent::new(8.0, 200.0, 400.0), HoldSpeed::default(), Motion::from_velocity(Vec2::X * 200.0));
    let bull = game.spawn(Vec2::new(-300.0, -10.0), charge);
    let runners = [game.agent(0.0, 0.0, Evade::new(bull)), game.agent(0.0, 0.0, Flee::new(bull))];
    let mut nearest = [f32::INFINITY; 2];
    game.watch(6.0, |game| nearest = [0, 1].map(|i| nearest[i].min(game.distance(bull, runners[i]))));
    assert!(nearest[0] > 1.2 * nearest[1], "{nearest:?}");
}

#[test]
fn a_wingman_and_a_bodyguard_hold_their_places() {
    in_both_units(60.0, |game| {
        let (lead, threat) =
            (cruiser(game, 0.0, 0.0, Vec2::Y * 60.0), cruiser(game, 200.0, 0.0, Vec2::X * 40.0));
        let wingman = game.agent(50.0, -50.0, OffsetPursuit::new(lead, game.at(-20.0, 30.0)));
        let guard = game.agent(-50.0, 0.0, Interpose::new(lead, threat).with_share(0.25));
        game.run(6.0);
        assert!((game.position(wingman) - game.position(lead)).distance(Vec2::new(-30.0, -20.0)) < 0.5);
        assert!(game.position(guard).distance(game.position(lead).lerp(game.position(threat), 0.25)) < 0.5);
    });
}

#[test]
fn velocity_is_matched_and_speed_is_held() {
    in_both_units(60.0, |game| {
        let model = game.agent(
            0.0,
            0.0,
            (HoldSpeed::default().with_speed(50.0 * game.unit), Motion::from_velocity(game.at(6.0, 8.0))),
        );
        let mimic = game.agent(500.0, 0.0, MatchVelocity::new(model));
        game.run(2.0);
        assert!(
            [model, mimic].iter().all(|&agent| game.velocity(agent).distance(Vec2::new(30.0, 40.0)) < 0.1)
        );
    });
}
