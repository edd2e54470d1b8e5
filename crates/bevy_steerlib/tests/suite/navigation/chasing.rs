//! Targets that move.

use super::*;

/// Whether all have arrived, within the disc that a crowd of their number settles in.
fn has_gathered(game: &Game, all: &[Entity], player: Entity) -> bool {
    let reach = 18.0 + 12.0 * (all.len() as f32 - 1.0).sqrt();
    all.iter()
        .all(|&agent| game.status(agent) == AgentStatus::Arrived && game.distance(agent, player) < reach)
}

#[test]
fn any_number_who_chase_from_behind_a_wall_set_off_at_once_and_catch_up() {
    for (count, speed) in [(1, 60.0), (7, 20.0), (8, 60.0), (40, 80.0)] {
        in_both_units(60.0, |game| {
            map(game, 160, |x, y| u8::from(x != 80 || y < 8));
            let player = game.spawn(
                Vec2::new(1500.0, 500.0),
                (game.limits(8.0, speed, 400.0), Arrive::new(game.at(1500.0, 2400.0))),
            );
            let pack: Vec<_> = (0..count)
                .map(|i| game.agent(1150.0, 400.0 + 30.0 * i as f32, NavigateTo::new(player)))
                .collect();
            assert!(ticks_to_set_off(game, &pack) <= 3);
            game.until(45.0, |game| {
                let is_under_way =
                    |&wolf: &Entity| matches!(game.status(wolf), AgentStatus::Moving | AgentStatus::Arrived);
                assert!(pack.iter().all(is_under_way));
                has_gathered(game, &pack, player)
            });
        });
    }
}

#[test]
fn a_horde_hardly_ever_waits_for_a_player_who_never_stops() {
    // The game may name the player, or send its position again in every tick.
    for resends in [false, true] {
        let mut game = Game::new();
        let level = map(&mut game, 131, rooms);
        let mut spots = spots(&game, level, 130);
        let player = game.spawn(
            spots.next().unwrap(),
            (Agent::default().with_max_speed(130.0), NavigateTo::new(spots.next().unwrap())),
        );
        let horde: Vec<_> =
            spots.by_ref().take(2000).map(|at| game.spawn(at, NavigateTo::new(player))).collect();
        let (mut planning, mut blocked, mut all) = (0, 0, 0);
        game.watch(15.0, |game| {
            if game.get::<Journey>(player).route().is_some_and(|route| route.is_on_last_leg()) {
                game.insert(player, NavigateTo::new(spots.next().unwrap()));
            }
            for &zombie in &horde {
                planning += usize::from(game.status(zombie) == AgentStatus::Planning);
                blocked += usize::from(!matches!(
                    game.status(zombie),
                    AgentStatus::Planning | AgentStatus::Moving | AgentStatus::Arrived
                ));
                all += 1;
                if resends {
                    game.edit::<NavigateTo>(zombie).target = game.position(player).into();
                }
            }
        });
        println!("{planning} planning and {blocked} blocked of {all}");
        assert!(100 * planning < all && 1000 * blocked < all);
        game.insert(player, Control::Paused);
        game.until(40.0, |game| has_gathered(game, &horde, player));
    }
}

#[test]
fn one_who_has_caught_up_keeps_the_targets_pace() {
    for (speed, tolerance, is_agent) in [
        (40.0, Some(40.0), true),
        (80.0, Some(100.0), true),
        (15.0, None, true),
        (40.0, Some(40.0), false),
        (40.0, None, false),
    ] {
        in_every_variant(|game, mirror| {
            let player = game.spawn(Vec2::ZERO, ());
            if is_agent {
                game.insert(player, (game.limits(8.0, speed, 400.0), HoldCourse::new(Vec2::X * mirror)));
            } else {
                let step = mirror * speed * game.unit * game.dt();
                game.add_systems(Update, move |mut all: Query<&mut Transform>| {
                    all.get_mut(player).unwrap().translation.x += step
                });
            }
            let mut order = NavigateTo::new(player);
            order.tolerance = tolerance.map(|tolerance| tolerance * game.unit);
            let (arrivals, wolf) = (
                game.record::<Arrived>(),
                game.agent(-150.0 * mirror, 20.0, (order, AvoidAgents::default())),
            );
            game.run(8.0);
            game.watch(5.0, |game| {
                assert!(
                    (game.velocity(wolf).length() / speed - 1.0).abs() < 0.05,
                    "{} behind {speed}",
                    game.velocity(wolf)
                );
                assert!(game.position(wolf).distance(game.drawn(player)) <= tolerance.unwrap_or(17.6) + 1.0);
            });
            assert_eq!((arrivals.count(), game.status(wolf)), (1, AgentStatus::Arrived));
        });
    }
}

#[test]
fn it_arrives_again_each_time_that_it_catches_up() {
    let mut game = Game::new();
    let (arrivals, post) = (game.record::<Arrived>(), game.spawn(Vec2::X * 100.0, ()));
    game.agent(0.0, 0.0, NavigateTo::new(post));
    for count in 1..=3 {
        game.run(3.0);
        assert_eq!(arrivals.count(), count);
        game.edit::<Transform>(post).translation.y += [20.0, 150.0][count % 2];
    }
}

#[test]
fn a_target_that_cannot_be_reached_is_reported_once_and_chased_when_it_comes_out() {
    let mut game = Game::new();
    [(-100.0, -100.0), (100.0, -100.0), (100.0, 100.0), (-100.0, 100.0), (-100.0, -100.0)]
        .windows(2)
        .for_each(|side| _ = game.wall(side[0], side[1]));
    let (refusals, player) = (game.record::<NoRoute>(), game.agent(0.0, 0.0, Wander::default()));
    let wolf = game.agent(-300.0, 0.0, NavigateTo::new(player));
    game.run(5.0);
    assert_eq!((refusals.count(), game.status(wolf)), (1, AgentStatus::NoRoute));
    game.edit::<Transform>(player).translation.x = 400.0;
    assert!(ticks_to_set_off(&mut game, &[wolf]) <= 3);
}

#[test]
fn it_arrives_at_each_of_two_who_walk_side_by_side() {
    let mut game = Game::new();
    let pair = [-10.0, 10.0].map(|y| game.agent(0.0, y, HoldCourse::new(Vec2::X).with_pace(0.3)));
    let (arrivals, wolf) = (game.record::<Arrived>(), game.agent(-30.0, 0.0, ()));
    for one in pair {
        game.insert(wolf, NavigateTo::new(one).with_tolerance(60.0));
        game.run(2.0);
    }
    assert_eq!(Vec::from_iter(arrivals.all().iter().map(|it| it.target)), pair.map(Target::from));
}
