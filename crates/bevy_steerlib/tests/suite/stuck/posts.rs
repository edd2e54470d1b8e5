//! Getting on to a goal, and staying there.

use super::*;
use crate::game::in_both_units;
use bevy_steerlib::{Goal, steerlib::steer};

#[test]
fn one_who_is_pushed_off_its_post_goes_back() {
    in_both_units(60.0, |game| {
        let guard = traveller(game, Vec2::ZERO, Vec2::ZERO);
        let passers: Vec<_> = (0..12)
            .map(|place| {
                traveller(
                    game,
                    vec2(-100.0 - 20.0 * place as f32, 3.0),
                    vec2(600.0 - 20.0 * place as f32, 3.0),
                )
            })
            .collect();
        game.until(4.0, |game| game.position(guard).length() > 8.0);
        game.until(12.0, |game| have_arrived(game, &passers));
        assert!(game.position(guard).length() < 1.0 && have_arrived(game, &[guard]));
    });
}

#[test]
fn a_crowd_takes_turns_on_one_point_by_a_behaviour_of_the_game() {
    #[derive(Component)]
    struct Deliver;
    impl Validate for Deliver {}
    impl Behaviour for Deliver {}
    let mut game = Game::new();
    game.add_behaviour::<Deliver, _>(|mut steer: Steer<Deliver>| {
        steer.each(|_, agent| {
            agent.report_goal(Goal::new(Vec2::ZERO));
            Some(agent.snap_to(steer::arrive(agent, -agent.position, Vec2::ZERO)))
        });
    });
    let spawn = |place: u32| {
        game.spawn(
            Vec2::from_angle(place as f32) * (60.0 + 8.0 * place as f32),
            (Agent::default(), Deliver, AvoidAgents::default()),
        )
    };
    let mut left: Vec<_> = (0..30).map(spawn).collect();
    game.until(25.0, |game| {
        left.retain(|&agent| game.position(agent).length() > 0.1 || !game.world_mut().despawn(agent));
        left.is_empty()
    });
}

#[test]
fn a_vehicle_that_cannot_stop_ends_its_path_and_arrives() {
    for last in [vec2(200.0, 200.0), vec2(200.0, 30.0), vec2(150.0, -20.0), vec2(-50.0, 0.0)] {
        in_both_units(60.0, |game| {
            let (ended, arrived) = (game.record::<PathEnded>(), game.record::<Arrived>());
            let (plane, goal) = (
                Vehicle::default().with_turn_degrees(90.0).with_min_speed(60.0 * game.unit),
                last * game.unit,
            );
            game.agent(0.0, 0.0, (plane, FollowPath::new([game.at(200.0, 0.0), goal])));
            game.agent(0.0, 0.0, (plane, Arrive::new(goal)));
            game.agent(0.0, 0.0, (plane, NavigateTo::new(goal)));
            game.run(20.0);
            assert_eq!((ended.count(), arrived.count()), (1, 2), "to {last}");
        });
    }
}

#[test]
fn slow_bodies_arrive_far_from_the_origin_at_any_tick_rate() {
    for (rate, far, speed, acceleration) in
        [(60.0, 17e3, 0.3, 0.05), (240.0, 17e3, 1.4, 1.0), (60.0, -9e4, 1.4, 1.0), (120.0, 4e4, 0.2, 2.0)]
    {
        let mut game = Game::at_rate(rate);
        let (start, body) = (Vec2::splat(far), Agent::new(0.3, speed, acceleration));
        let goal = start + vec2(4.0, 0.7);
        let boats = [
            game.spawn(start, (body, Arrive::new(goal))),
            game.spawn(start, (body, NavigateTo::new(goal))),
            game.spawn(start, (body, FollowPath::new([goal]))),
        ];
        game.until(4.0 / speed + 2.0 * speed / acceleration + 3.0, |game| have_arrived(game, &boats));
        assert!(game.positions(&boats).iter().all(|at| at.distance(goal) < 0.3));
    }
}

#[test]
fn prey_that_evades_is_never_caught_in_a_closed_room() {
    for start in [vec2(150.0, 150.0), vec2(-180.0, 20.0), vec2(0.0, -190.0)] {
        in_both_units(60.0, |game| {
            let corners = [(-200.0, -200.0), (200.0, -200.0), (200.0, 200.0), (-200.0, 200.0)]
                .map(|(x, y)| game.at(x, y));
            (0..4).for_each(|side| {
                _ = game.spawn(Vec2::ZERO, Obstacle::wall(corners[side], corners[(side + 1) % 4]))
            });
            let prey = game.agent(start.x, start.y, ());
            let hunter = game.spawn(Vec2::ZERO, (game.limits(8.0, 50.0, 400.0), Pursue::new(prey)));
            game.insert(prey, Evade::new(hunter));
            game.watch(40.0, |game| assert!(game.distance(hunter, prey) > 16.0));
        });
    }
}

#[test]
fn attackers_move_up_when_those_in_the_ring_fall() {
    for radius in [8.0, 24.0] {
        let mut game = Game::new();
        let tower = game.spawn(Vec2::ZERO, Agent::new(radius, 0.0, 1.0));
        let order = (NavigateTo::new(tower), AvoidAgents::default());
        let mut pack: Vec<_> = (0..40)
            .map(|place| game.agent(-200.0 - 20.0 * (place / 5) as f32, 20.0 * (place % 5) as f32, order))
            .collect();
        // Nine tenths of those who would fit.
        let enough = (0.9 * std::f32::consts::PI * (radius + 8.0) / 8.4) as usize;
        for _ in 0..3 {
            let is_in_ring = |game: &Game, agent| game.position(agent).length() < radius + 14.0;
            game.until(20.0, |game| pack.iter().filter(|&&agent| is_in_ring(game, agent)).count() >= enough);
            game.run(10.0);
            pack.retain(|&agent| !(is_in_ring(&game, agent) && game.world_mut().despawn(agent)));
        }
    }
}
