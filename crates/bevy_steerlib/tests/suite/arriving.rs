use crate::game::*;
use bevy::prelude::*;
use bevy_steerlib::prelude::*;

#[test]
fn arrive_stops_on_the_spot_at_any_tick_rate() {
    for rate in [20.0, 60.0, 120.0] {
        in_both_units(rate, |game| {
            let (arrivals, goal) = (game.record::<Arrived>(), Vec2::new(240.0, -70.0));
            let agent = game.agent(0.0, 0.0, Arrive::new(goal * game.unit));
            game.watch(3.2, |game| {
                assert!(game.position(agent).length() < goal.length() + 1.0);
                assert!(game.heading(agent).angle_to(goal).abs() < 2f32.to_radians());
            });
            let rest = game.position(agent);
            assert!(rest.distance(goal) < 0.1);
            game.watch(1.0, |game| {
                assert_eq!((game.position(agent), game.velocity(agent)), (rest, Vec2::ZERO))
            });
            assert_eq!((arrivals.count(), game.status(agent)), (1, AgentStatus::Arrived));
        });
    }
}

#[test]
fn arrive_needs_no_tuning() {
    for (speed, acceleration, weight) in [(600.0, 100.0, 1.0), (20.0, 5000.0, 1.0), (100.0, 400.0, 7.0)] {
        in_both_units(30.0, |game| {
            let sideways = Motion::from_velocity(game.at(0.0, 0.3 * speed));
            let goal = Arrive::new(game.at(5200.0, 0.0)).with_weight(weight);
            let agent = game.spawn(Vec2::X * 5000.0, (game.limits(8.0, speed, acceleration), sideways, goal));
            game.until(15.0, |game| {
                game.status(agent) == AgentStatus::Arrived && game.velocity(agent) == Vec2::ZERO
            });
            assert!(game.position(agent).distance(Vec2::X * 5200.0) < 0.1);
        });
    }
}

#[test]
fn ten_goals_give_ten_events() {
    in_both_units(60.0, |game| {
        let arrivals = game.record::<Arrived>();
        let mut goals: Vec<_> =
            (1..10).map(|i| game.at(40.0 * (i % 3) as f32, 30.0 * (i % 2) as f32)).collect();
        game.add_observer(move |arrived: On<Arrived>, mut agents: Query<&mut Arrive>| {
            if let Some(goal) = goals.pop() {
                agents.get_mut(arrived.entity).unwrap().target = goal.into();
            }
        });
        game.agent(0.0, 0.0, Arrive::new(game.at(-50.0, 0.0)));
        game.run(20.0);
        assert_eq!(arrivals.count(), 10);
    });
}

#[test]
fn a_knockback_displaces_and_is_shed_within_the_acceleration_limit() {
    in_both_units(60.0, |game| {
        let arrivals = game.record::<Arrived>();
        let agent = game.agent(0.0, 0.0, Arrive::new(Vec2::ZERO));
        game.run(0.1);
        let knock = game.at(0.0, 300.0);
        game.edit::<Motion>(agent).velocity += knock;
        let (mut before, mut farthest) = (game.velocity(agent), 0.0f32);
        game.watch(3.0, |game| {
            assert!(game.velocity(agent).distance(before) <= 400.1 * game.dt());
            (before, farthest) = (game.velocity(agent), farthest.max(game.position(agent).y));
        });
        assert!((105.0..115.0).contains(&farthest), "{farthest}");
        assert!(game.position(agent).length() < 0.1 && arrivals.count() == 1);
    });
}
