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

/// A yard whose far side is cut off by a wall from x = 112 to 160.
fn split_yard(game: &mut Game) {
    map(game, 30, |x, _| u8::from(!(7..10).contains(&x)));
}

#[test]
fn a_new_order_replaces_one_onto_a_wall_in_any_tick() {
    for ticks in 1..6 {
        let mut game = Game::new();
        split_yard(&mut game);
        game.block(50.0, 200.0, 60.0, 10.0);
        let agent = game.agent(40.0, 24.0, go(&game, 150.0, 24.0));
        (0..ticks).for_each(|_| game.update());
        game.insert(agent, go(&game, 50.0, 300.0));
        arrive(&mut game, &[agent], 5.0);
        assert!(game.position(agent).distance(Vec2::new(50.0, 300.0)) < 1.0, "after {ticks}");
    }
}

#[test]
fn beacons_in_a_wall_and_a_target_that_moves_along_in_one_are_walked_up_to() {
    let mut game = Game::new();
    split_yard(&mut game);
    let beacons = [40.0, 400.0].map(|y| game.spawn(Vec2::new(150.0, y), Beacon::default()));
    let [seeker, follower] = [Target::Nearest(Layers::DEFAULT), beacons[1].into()]
        .map(|target| game.agent(40.0, 24.0, NavigateTo::new(target)));
    game.run(0.1);
    game.watch(8.0, |game| {
        game.edit::<Transform>(beacons[1]).translation.y -= 0.2;
        assert_ne!(game.status(follower), AgentStatus::Planning);
    });
    assert!(game.position(seeker).distance(Vec2::new(104.0, 40.0)) < 1.0);
    assert!(game.position(follower).distance(Vec2::new(104.0, 304.0)) < 10.0, "{}", game.position(follower));
}

#[test]
fn each_size_that_shares_a_field_ends_at_its_own_place_beside_a_wall() {
    let mut game = Game::new();
    [110.0, 510.0].into_iter().for_each(|x| _ = game.block(x, 0.0, 20.0, 400.0));
    let radii = [8.3, 8.4, 8.1].into_iter().chain([9.9; 12]);
    let all: Vec<_> = radii
        .map(|radius| game.spawn(Vec2::ZERO, (Agent::default().with_radius(radius), go(&game, 499.0, 0.0))))
        .collect();
    game.run(0.1);
    for agent in all {
        let end = game.get::<Journey>(agent).route().unwrap().goal();
        assert!((end.x + game.get::<Agent>(agent).radius - 500.0).abs() < 0.1, "{end}");
    }
}
