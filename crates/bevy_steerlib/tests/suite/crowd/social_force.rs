use super::{person, street, wall};
use crate::game::Game;
use bevy::prelude::*;
use bevy_steerlib::prelude::*;

const MODEL: CrowdModel = CrowdModel::SocialForce;

fn fastest(game: &Game, people: &[Entity]) -> f32 {
    people.iter().map(|&person| game.velocity(person).length()).fold(0.0, f32::max)
}

#[test]
fn a_crush_against_a_dead_end_settles_at_any_tick_rate() {
    for rate in [15.0, 30.0, 64.0] {
        let mut game = street(rate);
        for (from, to) in
            [((0.0, -1.5), (0.0, 1.5)), ((0.0, 1.5), (-20.0, 1.5)), ((0.0, -1.5), (-20.0, -1.5))]
        {
            wall(&mut game, from, to);
        }
        let runner = (
            Agent::new(0.3, 6.0, 10.0),
            Pedestrian::new(MODEL).with_desired_speed(5.0),
            SocialForce::HELBING,
        );
        let place = |i: usize| {
            Vec2::new(-0.5 - 0.8 * (i / 4) as f32, 0.7 * (i % 4) as f32 - 1.05 + 0.01 * (i % 7) as f32)
        };
        let people: Vec<_> =
            (0..60).map(|i| game.spawn(place(i), (runner, Seek::new(Vec2::X * 1000.0)))).collect();
        game.run(25.0);
        let (speed, closest) = (fastest(&game, &people), game.closest(&people));
        assert!(speed < 0.05 && (0.45..0.6).contains(&closest), "{speed} m/s, {closest} m at {rate}");
    }
}

#[test]
fn a_crowd_that_starts_on_one_point_spreads_out_and_then_stands_dead_still() {
    let mut game = street(60.0);
    let people: Vec<_> = (0..40).map(|_| game.spawn(Vec2::ZERO, person(MODEL))).collect();
    game.watch(15.0, |game| assert!(fastest(game, &people) < 1.51));
    assert!(game.closest(&people) > 0.4);
    assert_eq!(fastest(&game, &people), 0.0);
}

/// When a walker with this altruism, and a relative in need 6 m behind, each reach a goal 20 m on.
fn rescue(altruism: f32, family: u32) -> (f32, f32) {
    let mut game = street(30.0);
    let leave = (person(MODEL), NavigateTo::new(Vec2::X * 20.0), DespawnOnArrival);
    let helper = game.spawn(Vec2::ZERO, (leave, Kin::new(family).with_altruism(altruism)));
    let ward = game.spawn(Vec2::X * -6.0, (leave, Kin::new(1).with_need(0.8)));
    let (mut times, mut now) = ((0.0, 0.0), 0.0);
    game.until(120.0, |game| {
        now += game.dt();
        let [helper, ward] = [helper, ward].map(|person| game.world().get_entity(person).is_ok());
        times = (if helper { now } else { times.0 }, if ward { now } else { times.1 });
        !helper && !ward
    });
    times
}

#[test]
fn an_altruist_turns_back_for_a_relative_in_need_and_for_nobody_else() {
    for (altruism, family) in [(0.0, 1), (0.9, 2)] {
        let (helper, ward) = rescue(altruism, family);
        assert!(helper < 16.0 && ward > 90.0, "{helper} s and {ward} s");
    }
    let (helper, ward) = rescue(0.9, 1);
    assert!(helper > 20.0 && ward < 35.0, "{helper} s and {ward} s");
}
