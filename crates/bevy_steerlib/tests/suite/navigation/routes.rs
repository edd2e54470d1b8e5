use super::*;

#[test]
fn a_circle_a_square_and_a_u_dead_ahead_are_rounded_by_the_shortest_way() {
    const U: [(f32, f32); 8] = [
        (-50.0, -60.0),
        (50.0, -60.0),
        (50.0, 60.0),
        (-50.0, 60.0),
        (-50.0, 50.0),
        (40.0, 50.0),
        (40.0, -50.0),
        (-50.0, -50.0),
    ];
    // Two tangents, the arcs round the corners at a distance of 8, and any side between.
    for (shape, shortest) in [(0, 416.9), (1, 421.4), (2, 429.2)] {
        in_both_units(60.0, |game| {
            let unit = game.unit;
            game.spawn(
                Vec2::ZERO,
                [
                    Obstacle::circle(50.0 * unit),
                    Obstacle::rectangle(100.0 * unit, 100.0 * unit),
                    game.outline(&U),
                ][shape]
                    .clone(),
            );
            let (arrivals, agent) = (game.record::<Arrived>(), game.agent(-200.0, 0.0, go(game, 200.0, 0.0)));
            let walked = length(&arrive(game, &[agent], 5.0));
            assert!((shortest - 1.0..1.01 * shortest).contains(&walked), "{walked}");
            game.run(0.5);
            assert!(
                game.position(agent).distance(Vec2::X * 200.0) < 0.2
                    && game.velocity(agent) == Vec2::ZERO
                    && arrivals.count() == 1
            );
        });
    }
}

#[test]
fn a_narrow_bend_is_taken_at_any_speed() {
    for (speed, seconds) in [(100.0, 7.0), (300.0, 4.5)] {
        in_both_units(60.0, |game| {
            let corridor = [
                (0.0, -16.0),
                (316.0, -16.0),
                (316.0, 300.0),
                (284.0, 300.0),
                (284.0, 16.0),
                (0.0, 16.0),
                (0.0, -16.0),
            ];
            corridor.windows(2).for_each(|side| _ = game.wall(side[0], side[1]));
            let agent = game.spawn(Vec2::X * 20.0, (game.limits(8.0, speed, 400.0), go(game, 300.0, 280.0)));
            arrive(game, &[agent], seconds);
        });
    }
}

#[test]
fn each_body_takes_the_nearest_gap_that_it_fits() {
    for tiled in [false, true] {
        in_both_units(60.0, |game| {
            if tiled {
                let cost = |tile: UVec2| {
                    u8::from(tile.x != 50 || (24..27).contains(&tile.y) || (70..80).contains(&tile.y))
                };
                game.spawn(
                    Vec2::ZERO,
                    GridMap::new(Tiles::from_fn(UVec2::splat(100), cost).unwrap(), 8.0 * game.unit),
                );
            } else {
                [(0.0, 0.0), (800.0, 0.0), (800.0, 800.0), (0.0, 800.0), (0.0, 0.0)]
                    .windows(2)
                    .for_each(|side| _ = game.wall(side[0], side[1]));
                [(0.0, 192.0), (216.0, 560.0), (640.0, 800.0)]
                    .into_iter()
                    .for_each(|(from, to)| _ = game.wall((404.0, from), (404.0, to)));
            }
            let refusals = game.record::<NoRoute>();
            let all = [8.0, 20.0, 50.0].map(|radius| {
                game.spawn(
                    Vec2::new(200.0, 200.0),
                    (game.limits(radius, 100.0, 400.0), go(game, 600.0, 200.0)),
                )
            });
            let mut crossed = [0.0; 3];
            game.watch(12.0, |game| {
                (0..3)
                    .filter(|&i| game.position(all[i]).x < 404.0)
                    .for_each(|i| crossed[i] = game.position(all[i]).y)
            });
            assert!(
                (192.0..216.0).contains(&crossed[0]) && (560.0..640.0).contains(&crossed[1]),
                "{crossed:?}"
            );
            assert_eq!(
                all.map(|agent| game.status(agent)),
                [AgentStatus::Arrived, AgentStatus::Arrived, AgentStatus::NoRoute]
            );
            assert_eq!(refusals.count(), 1);
        });
    }
}

#[test]
fn a_shove_behind_a_wall_and_a_change_of_doors_renew_the_route() {
    in_both_units(60.0, |game| {
        let via = |game: &Game, agent, y: f32| {
            game.get::<Journey>(agent)
                .route()
                .is_some_and(|route| route.points().any(|at| at.distance(game.at(0.0, y)) < 30.0 * game.unit))
        };
        [(-900.0, -120.0), (-80.0, 80.0), (120.0, 900.0)]
            .into_iter()
            .for_each(|(from, to)| _ = game.wall((0.0, from), (0.0, to)));
        let door = game.wall((0.0, -120.0), (0.0, -80.0));
        let agent = game.agent(-300.0, 0.0, go(game, 200.0, 0.0));
        game.run(0.5);
        assert!(via(game, agent, 100.0));
        game.edit::<Transform>(door).translation.y = 200.0 * game.unit;
        game.until(1.0, |game| via(game, agent, -100.0));
        game.until(5.0, |game| game.position(agent).x > 50.0);

        game.edit::<Transform>(agent).translation = game.at(-30.0, 0.0).extend(0.0);
        game.until(1.0, |game| via(game, agent, -100.0));
        arrive(game, &[agent], 5.0);
    });
}

#[test]
fn a_jittering_goal_does_not_make_it_dither() {
    in_both_units(60.0, |game| {
        game.block(0.0, 0.0, 100.0, 100.0);
        let (arrivals, agent) = (game.record::<Arrived>(), game.agent(-200.0, 0.0, ()));
        let (mut tick, mut sides) = (0.0, Vec::new());
        game.watch(7.0, |game| {
            tick += 2.4;
            let order = NavigateTo::new((Vec2::X * 200.0 + Vec2::from_angle(tick)) * game.unit);
            game.insert(agent, order);
            sides.extend(
                (game.position(agent).x < -50.0 && game.velocity(agent).y != 0.0)
                    .then(|| game.velocity(agent).y > 0.0)
                    .filter(|_| game.position(agent).y.abs() < 50.0),
            );
        });
        sides.dedup();
        assert!(
            sides.len() <= 2 && game.position(agent).distance(Vec2::X * 200.0) < 9.0 && arrivals.count() == 1,
            "{sides:?} {}",
            arrivals.count()
        );
    });
}

#[test]
fn a_walled_in_goal_is_reported_once_and_not_searched_again() {
    in_both_units(60.0, |game| {
        let yard = map(game, 512, |x, y| u8::from(x.abs_diff(400).max(y.abs_diff(400)) != 3));
        let refusals = game.record::<NoRoute>();
        let all: Vec<_> =
            (0..200).map(|i| game.agent(24.0 + 32.0 * i as f32, 24.0, go(game, 6408.0, 6408.0))).collect();
        game.run(0.5);
        // With no budget to speak of, any further request would show as planning.
        game.settings().route_budget = Some(1);
        game.watch(2.0, |game| {
            assert!(all.iter().all(|&agent| game.status(agent) == AgentStatus::NoRoute
                && !game.get::<Journey>(agent).is_planning()))
        });
        assert_eq!(refusals.count(), 200);

        game.settings().route_budget = Some(100_000);
        game.edit::<GridMap>(yard).tiles_mut().set(UVec2::new(397, 400), Tiles::FREE);
        game.until(1.0, |game| all.iter().all(|&agent| game.status(agent) == AgentStatus::Moving));
    });
}

#[test]
fn a_shared_field_makes_no_detours_and_no_one_slips_between_corners() {
    in_both_units(60.0, |game| {
        // Two blocks that touch at the corner (320, 320), right on the line to the goal.
        map(game, 60, |x, y| {
            u8::from(
                !((17..20).contains(&x) && (20..23).contains(&y)
                    || (20..23).contains(&x) && (17..20).contains(&y)),
            )
        });
        let order = go(game, 900.0, 900.0).with_tolerance(game.unit);
        let all: Vec<_> = (0..12)
            .map(|i| game.spawn(Vec2::splat(200.0 + i as f32), (game.limits(1.0, 100.0, 400.0), order)))
            .collect();
        game.run(0.2);
        assert!(all.iter().all(|&agent| game.get::<Journey>(agent).route().unwrap().field().is_some()));
        let trail = arrive(game, &all, 12.0);
        assert!(trail.iter().all(|at| at.distance(Vec2::splat(320.0)) > 30.0));
        // By the outer corner of either block, it is 182.8 and then 823.6.
        assert!(length(&trail) < 1.01 * 1006.4, "{}", length(&trail));
    });
}

#[test]
fn routes_weigh_rough_ground() {
    for (cost, goes_round) in [(2, false), (20, true)] {
        in_both_units(60.0, |game| {
            map(game, 40, |x, y| if (18..22).contains(&x) && y < 30 { cost } else { 1 });
            let agent = game.agent(100.0, 100.0, go(game, 540.0, 100.0));
            let trail = arrive(game, &[agent], 12.0);
            let in_mud = trail.iter().filter(|at| (290.0..350.0).contains(&at.x) && at.y < 476.0).count();
            assert_eq!(in_mud == 0, goes_round, "{in_mud}");
            assert!(length(&trail) < if goes_round { 940.0 } else { 442.0 });
        });
    }
}

#[test]
fn a_corridor_one_body_wide_and_obstacles_on_a_map_are_passed() {
    for with_obstacle in [false, true] {
        in_both_units(60.0, |game| {
            map(game, 20, |x, y| {
                u8::from(
                    !(5..12).contains(&x)
                        || (y == 3 && x <= 8)
                        || (x == 8 && (3..9).contains(&y))
                        || (y == 8 && x >= 8),
                )
            });
            if with_obstacle {
                game.spawn(Vec2::new(250.0, 200.0), Obstacle::circle(30.0 * game.unit));
            }
            let agent = game.agent(30.0, 200.0, go(game, 290.0, 290.0));
            arrive(game, &[agent], 9.0);
        });
    }
}

#[test]
fn a_moving_target_is_run_down_and_a_goal_in_a_wall_is_approached() {
    let mut game = Game::new();
    game.block(0.0, 0.0, 40.0, 400.0);
    let quarry = game.spawn(
        Vec2::new(100.0, -100.0),
        (Agent::default().with_max_speed(30.0), Seek::new(Vec2::new(100.0, 1e4))),
    );
    let hunter = game.agent(-100.0, 0.0, (NavigateTo::new(quarry), DespawnOnArrival));
    let knocker = game.agent(-100.0, 0.0, NavigateTo::new(Vec2::new(10.0, 0.0)));
    game.until(9.0, |game| game.world().get_entity(hunter).is_err());
    assert!(
        game.status(knocker) == AgentStatus::Arrived && game.position(knocker).distance(Vec2::X * 28.0) < 0.2
    );
}

#[test]
fn routes_do_not_depend_on_the_order_of_obstacles_or_on_an_earlier_level() {
    let mut game = Game::new();
    game.settings().route_budget = Some(150);
    let mut play = |order: &mut dyn Iterator<Item = i32>| {
        AgentId::restart(game.world_mut());
        let mut all: Vec<_> = (0..20)
            .map(|i| {
                game.agent(
                    -200.0,
                    9.0 * i as f32,
                    NavigateTo::new(Vec2::new(400.0, 50.0 * (i % 2 * i) as f32)),
                )
            })
            .collect();
        all.extend(
            order
                .map(|i| game.block(70.0 * (i % 4) as f32, 55.0 * (i / 4) as f32 - 110.0, 30.0, 30.0))
                .collect::<Vec<_>>(),
        );
        game.run(3.0);
        let positions = game.positions(&all[..20]);
        all.into_iter().for_each(|entity| assert!(game.world_mut().despawn(entity)));
        positions
    };
    let first = play(&mut (0..20));
    assert!(first.iter().any(|at| at.x > 0.0));
    assert_eq!(play(&mut (0..20).rev()), first);
}
