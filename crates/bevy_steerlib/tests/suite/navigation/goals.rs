//! Where an order leads, and the one place that says so.

use super::*;
use bevy_steerlib::{Goal, RecordProposals};

#[test]
fn an_order_onto_a_wall_leads_to_the_side_that_can_be_reached() {
    for (tiled, count, radius) in [(true, 1, 6.0), (true, 12, 3.0), (false, 1, 10.0)] {
        in_every_variant(|game, mirror| {
            if tiled {
                let tiles =
                    Tiles::from_fn(UVec2::new(12, 3), |tile| u8::from(!(7..10).contains(&tile.x))).unwrap();
                let yard = game.spawn(Vec2::ZERO, GridMap::new(tiles, 16.0 * game.unit));
                game.edit::<Transform>(yard).scale.x = mirror;
            } else {
                [(0.0, 0.0), (192.0, 0.0), (192.0, 48.0), (0.0, 48.0), (0.0, 0.0)]
                    .map(|(x, y)| (x * mirror, y))
                    .windows(2)
                    .for_each(|side| _ = game.wall(side[0], side[1]));
                game.block(136.0 * mirror, 24.0, 48.0, 48.0);
            }
            let (refusals, order) = (
                game.record::<NoRoute>(),
                (game.limits(radius, 100.0, 400.0), go(game, 140.0 * mirror, 24.0)),
            );
            let all: Vec<_> = (0..count).map(|_| game.spawn(Vec2::new(16.0 * mirror, 24.0), order)).collect();
            let arrivals = game.record::<Arrived>();
            arrive(game, &all, 2.0);
            game.run(1.0);
            assert!(
                game.position(all[0]).distance(Vec2::new((112.0 - radius) * mirror, 24.0)) < 0.5,
                "{}",
                game.position(all[0])
            );
            assert!(
                refusals.count() == 0
                    && arrivals.count() == count
                    && !game.get::<Journey>(all[0]).is_planning()
            );
        });
    }
}

#[test]
fn an_order_that_is_switched_off_does_nothing() {
    use CrowdModel::*;
    for model in [SocialForce, FloorField, PersonalSpace, Swarm] {
        let walk = |has_old_order: bool| {
            let mut game = Game::new();
            let walker = game.agent(0.0, 0.0, Pedestrian::new(model));
            if has_old_order {
                game.insert(walker, go(&game, 5.0, 0.0));
            }
            game.run(0.1);
            game.insert(walker, (go(&game, 5.0, 0.0).with_enabled(false), Arrive::new(Vec2::Y * 600.0)));
            game.run(5.0);
            assert_eq!(
                game.get::<Steering>(walker).goal().map(|goal| goal.position.round()),
                Some(Vec2::Y * 600.0)
            );
            game.position(walker).y
        };
        assert!(walk(true) > 0.95 * walk(false) && walk(false) > 150.0, "{model:?}");
    }
}

#[test]
fn a_games_own_behaviour_reports_its_goal_as_the_built_in_ones_do() {
    #[derive(Component)]
    struct GoHome(i8);
    impl Validate for GoHome {}
    impl Behaviour for GoHome {
        fn priority(&self) -> i8 {
            self.0
        }
    }

    let mut game = Game::new();
    game.add_behaviour::<GoHome, _>(|mut steer: Steer<GoHome>| {
        steer.each(|_, agent| {
            agent.report_goal(Goal::new(Vec2::X * 500.0));
            Some(agent.ease_to(Vec2::X * 50.0))
        });
    });
    game.block(0.0, 200.0, 100.0, 20.0);
    let alone = game.agent(0.0, 0.0, (GoHome(0), RecordProposals));
    let [ruled, overruled] = [1, -1]
        .map(|priority| game.agent(0.0, 0.0, (GoHome(priority), go(&game, 0.0, 400.0), RecordProposals)));
    game.run(0.1);
    let goal = |game: &Game, agent| game.get::<Steering>(agent).goal();
    assert_eq!(game.get::<Steering>(alone).preferred_velocity(), Some(Vec2::X * 50.0));
    assert_eq!([alone, ruled].map(|agent| goal(&game, agent)), [Some(Goal::new(Vec2::X * 500.0)); 2]);
    assert!(
        goal(&game, overruled)
            .is_some_and(|goal| goal.position == Vec2::Y * 400.0 && goal.waypoint().x.abs() > 50.0)
    );
    game.world_mut().entity_mut(alone).remove::<GoHome>();
    game.update();
    assert_eq!(goal(&game, alone), None);
}
