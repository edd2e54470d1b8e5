use crate::game::*;
use bevy::prelude::*;
use bevy_steerlib::prelude::*;

#[test]
fn a_paused_agent_stands_and_then_carries_on() {
    let mut game = Game::new();
    let bird = game.agent(0.0, 0.0, Wander::default());
    let mimic = game.agent(0.0, 0.0, MatchVelocity::new(bird));
    game.run(1.0);
    let (position, velocity) = (game.position(bird), game.velocity(bird));
    game.insert(bird, Control::Paused);
    game.run(2.0);
    assert_eq!(
        (game.drawn(bird), game.velocity(bird), game.status(bird)),
        (position, velocity, AgentStatus::Paused)
    );
    assert!(game.velocity(mimic).length() < 0.1);
    game.world_mut().entity_mut(bird).remove::<Control>();
    game.update();
    assert!(game.velocity(bird).distance(velocity) < 7.0 && game.position(bird) != position);
}

#[test]
fn others_react_to_a_body_that_the_game_moves() {
    for frame in [1.0 / 30.0, 1.0 / 144.0] {
        in_both_units(60.0, |game| {
            let player = game.agent(0.0, 0.0, (Control::Game, Wander::default()));
            let (mimic, shy) = (
                game.agent(0.0, 900.0, MatchVelocity::new(player)),
                game.agent(40.0, 5.0, Separation::default()),
            );
            game.set_frame(frame);
            for step in 1..=(2.0 / frame) as usize {
                let walked = Transform::from_translation(
                    game.at(70.0 * (step as f64 * frame) as f32, 0.0).extend(0.0),
                );
                *game.edit::<Transform>(player) = walked;
                game.update();
                assert_eq!(*game.get::<Transform>(player), walked);
            }
            assert!(game.velocity(mimic).distance(Vec2::X * 70.0) < 3.0 && game.position(shy).y > 15.0);

            game.edit::<Transform>(player).translation.y = 1e4;
            game.watch(2.0, |game| assert!(game.velocity(player).length() < 80.0));
            assert_eq!((game.velocity(player), game.status(player)), (Vec2::ZERO, AgentStatus::Controlled));
        });
    }
}

#[test]
fn a_physics_engine_can_move_the_body() {
    in_both_units(60.0, |game| {
        let body = game.agent(0.0, 0.0, (Control::Physics, Arrive::new(game.at(150.0, 80.0))));
        game.run(0.5);
        assert!(game.drawn(body) == Vec2::ZERO && game.velocity(body).length() > 99.0);
        game.watch(4.0, |game| {
            let step = game.get::<Motion>(body).velocity * game.dt();
            game.edit::<Transform>(body).translation += step.extend(0.0);
        });
        assert!(
            game.drawn(body).distance(Vec2::new(150.0, 80.0)) < 0.1
                && game.status(body) == AgentStatus::Arrived
        );
    });
}
