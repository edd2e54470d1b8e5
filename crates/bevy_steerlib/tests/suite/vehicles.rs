use crate::game::*;
use bevy::prelude::*;
use bevy_steerlib::prelude::*;

/// Checks the turn rate, the least speed and that it moves nose first, until it arrives. Returns how far it turned.
fn drive(game: &mut Game, vehicle: Vehicle, goal: impl Bundle, speed: f32) -> f32 {
    println!("{vehicle:?} from {speed}");
    let arrivals = game.record::<Arrived>();
    let car = game.agent(0.0, 0.0, (vehicle, goal, Motion::from_velocity(game.at(speed, 0.0))));
    let (mut heading, mut turned) = (Vec2::X, 0.0);
    game.until(15.0, |game| {
        let turn = heading.perp_dot(game.heading(car)).asin().to_degrees().abs();
        assert!(
            heading.dot(game.heading(car)) > 0.0 && turn <= vehicle.turn_degrees * game.dt() + 0.01,
            "{turn}"
        );
        assert!(game.velocity(car).length() >= vehicle.min_speed / game.unit - 0.01);
        assert!(game.velocity(car).perp_dot(game.heading(car)).abs() < 0.5);
        (heading, turned) = (game.heading(car), turned + turn);
        arrivals.count() == 1
    });
    game.world_mut().despawn(car);
    turned
}

#[test]
fn a_vehicle_turns_round_for_a_goal_behind_it_and_does_not_orbit() {
    in_both_units(60.0, |game| {
        let car = Vehicle::default().with_turn_degrees(90.0);
        for (x, y) in [(-100.0, 0.0), (-20.0, 0.0), (0.0, 30.0), (40.0, -25.0)] {
            println!("to {x}, {y}");
            for speed in [0.0, 100.0] {
                assert!(drive(game, car, Arrive::new(game.at(x, y)), speed) < 360.0);
            }
            assert!(
                drive(game, car.with_min_speed(70.0 * game.unit), Seek::new(game.at(x, y)), 100.0) < 450.0
            );
        }
    });
}
