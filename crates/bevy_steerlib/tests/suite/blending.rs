use crate::game::*;
use bevy::prelude::*;
use bevy_steerlib::prelude::*;

/// How an agent at rest accelerates when one behaviour pulls it east and a lower one north.
fn first_step(mode: BlendMode, east_weight: f32) -> Vec2 {
    let mut game = Game::new();
    let east = Flee::new(Vec2::NEG_X).with_weight(east_weight);
    let agent = game.agent(0.0, 0.0, (east, Seek::new(Vec2::Y * 900.0), Blending::new(mode)));
    game.update();
    (game.velocity(agent) / game.dt()).round()
}

#[test]
fn each_mode_shares_out_the_acceleration_in_its_own_way() {
    assert_eq!(first_step(BlendMode::Sum, 0.75), Vec2::new(240.0, 320.0));
    assert_eq!(first_step(BlendMode::Priority, 0.75), Vec2::new(300.0, 0.0));
    assert_eq!(first_step(BlendMode::Budget, 0.75), Vec2::new(300.0, 100.0));
    assert_eq!(first_step(BlendMode::Budget, 2.0), Vec2::new(400.0, 0.0));
    assert_eq!(first_step(BlendMode::Priority, 0.0), Vec2::new(0.0, 400.0));
}

#[test]
fn context_steering_gets_out_where_the_sum_cancels() {
    in_both_units(60.0, |game| {
        let fire = Flee::new(game.at(200.0, 0.0)).with_range(80.0 * game.unit);
        let [stuck, clever] = [BlendMode::Sum, BlendMode::Context]
            .map(|mode| game.agent(0.0, 0.0, (Arrive::new(game.at(400.0, 0.0)), fire, Blending::new(mode))));
        game.watch(8.0, |game| assert!(game.position(clever).distance(Vec2::X * 200.0) > 60.0));
        assert!(game.position(stuck).x < 200.0);
        assert_eq!(game.status(clever), AgentStatus::Arrived, "{}", game.position(clever));
    });
}

#[test]
fn context_steering_picks_one_of_two_goals_and_flees_when_it_has_none() {
    let mut game = Game::new();
    let torn = (Seek::new(Vec2::Y * 300.0), Pursue::new(Vec2::NEG_Y * 300.0));
    let [summed, decided] =
        [BlendMode::Sum, BlendMode::Context].map(|mode| game.agent(0.0, 0.0, (torn, Blending::new(mode))));
    let runner = game.agent(0.0, 0.0, (Flee::new(Vec2::X), Blending::new(BlendMode::Context)));
    game.run(2.0);
    assert!(
        game.position(summed) == Vec2::ZERO
            && game.position(decided).y.abs() > 150.0
            && game.position(runner).x < -150.0
    );
}

#[test]
fn smoothing_calms_a_jittery_agent() {
    let mut game = Game::new();
    let agents = [0.0, 0.2]
        .map(|seconds| game.agent(0.0, 0.0, (Seek::default(), Blending::default().with_smoothing(seconds))));
    let (mut shaking, mut before, mut side) = ([0.0; 2], [0.0; 2], 500.0);
    game.watch(3.0, |game| {
        side = -side;
        for (i, agent) in agents.into_iter().enumerate() {
            shaking[i] += (game.velocity(agent).y - before[i]).abs();
            before[i] = game.velocity(agent).y;
            game.edit::<Seek>(agent).target = (game.position(agent) + Vec2::new(500.0, side)).into();
        }
    });
    assert!(shaking[1] < 0.3 * shaking[0] && game.position(agents[1]).x > 150.0, "{shaking:?}");
}

#[test]
fn behaviours_can_be_switched_reweighted_and_removed_while_running() {
    let mut game = Game::new();
    let agent = game.agent(0.0, 0.0, (Seek::new(Vec2::X * 1e4), bevy_steerlib::RecordProposals));
    let mut after = |change: &dyn Fn(&mut Game)| {
        change(&mut game);
        game.run(3.0);
        (game.velocity(agent).x.round(), game.get::<Steering>(agent).proposals().len())
    };
    assert_eq!(after(&|_| {}), (100.0, 1));
    assert_eq!(after(&|game| game.insert(agent, Flee::new(Vec2::X * 1e4))), (-75.0, 2));
    assert_eq!(after(&|game| game.edit::<Seek>(agent).weight = 8.0), (88.0, 2));
    assert_eq!(after(&|game| game.edit::<Seek>(agent).enabled = false), (-100.0, 1));
    assert_eq!(after(&|game| _ = game.world_mut().entity_mut(agent).remove::<Flee>()), (0.0, 0));
}
