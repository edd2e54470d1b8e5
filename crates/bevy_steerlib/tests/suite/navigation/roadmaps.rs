use super::*;

/// A bend in a corridor 100 wide, from (50, 50) to (350, 350).
fn corridor(game: &mut Game) {
    let tiles = Tiles::from_fn(UVec2::splat(4), |at| u8::from(at.y == 0 || at.x == 3)).unwrap();
    game.spawn(Vec2::ZERO, GridMap::new(tiles, 100.0 * game.unit));
}

fn roadmap(game: &mut Game, kind: RoadmapKind) -> Entity {
    game.spawn(Vec2::ZERO, Roadmap::new(kind).with_radius(8.0 * game.unit))
}

#[test]
fn a_voronoi_route_keeps_to_the_middle() {
    in_both_units(60.0, |game| {
        corridor(game);
        let (middles, arrivals) = (roadmap(game, RoadmapKind::Voronoi), game.record::<Arrived>());
        let agent = game.agent(50.0, 50.0, FollowRoadmap::new(middles, game.at(350.0, 350.0)));
        game.until(12.0, |game| {
            assert!(game.clearance(agent) > 44.0, "{}", game.position(agent));
            arrivals.count() == 1
        });
    });
}

#[test]
fn an_authored_route_keeps_to_its_links_and_leaves_one_that_is_blocked() {
    let mut game = Game::new();
    let points = [(0.0, 0.0), (150.0, 100.0), (300.0, 0.0), (150.0, -200.0)].map(Vec2::from).to_vec();
    let roads =
        roadmap(&mut game, RoadmapKind::Authored { points, links: vec![(0, 1), (1, 2), (0, 3), (3, 2)] });
    let agent = game.agent(-10.0, 0.0, FollowRoadmap::new(roads, Vec2::new(310.0, 0.0)));
    assert!(arrive(&mut game, &[agent], 8.0).iter().any(|at| at.y > 90.0));

    game.edit::<FollowRoadmap>(agent).target = Vec2::new(-10.0, 0.0).into();
    game.spawn(Vec2::new(150.0, 100.0), Obstacle::circle(30.0));
    game.run(0.1);
    assert!(arrive(&mut game, &[agent], 10.0).iter().any(|at| at.y < -180.0));
}

#[test]
fn each_size_takes_a_gap_that_it_fits_and_waits_for_one_to_open() {
    let mut game = Game::new();
    let is_open = |at: UVec2| at.x != 10 || (9..11).contains(&at.y);
    let yard = map(&mut game, 20, |x, y| u8::from(is_open(UVec2::new(x, y))));
    let (middles, lost) = (roadmap(&mut game, RoadmapKind::Voronoi), game.record::<NoRoute>());
    let order = FollowRoadmap::new(middles, Vec2::new(260.0, 160.0));
    let [small, large] = [8.0, 20.0]
        .map(|radius| game.spawn(Vec2::new(60.0, 160.0), (game.limits(radius, 100.0, 400.0), order.clone())));
    arrive(&mut game, &[small], 6.0);
    assert_eq!((game.status(large), lost.count()), (AgentStatus::NoRoute, 1));
    (1..5).for_each(|y| game.edit::<GridMap>(yard).tiles_mut().set(UVec2::new(10, y), Tiles::FREE));
    arrive(&mut game, &[large], 10.0);
}

#[test]
fn it_catches_a_target_that_moves_away_round_a_bend() {
    let mut game = Game::new();
    corridor(&mut game);
    let samples = roadmap(&mut game, RoadmapKind::Sampled { count: 400 });
    let path = FollowPath::new([Vec2::new(350.0, 50.0), Vec2::new(350.0, 380.0)]).with_pace(0.4);
    let (runner, arrivals) = (game.agent(250.0, 50.0, path), game.record::<Arrived>());
    game.agent(20.0, 50.0, FollowRoadmap::new(samples, runner));
    game.until(10.0, |_| arrivals.count() == 1);
}

#[test]
fn in_random_yards_a_voronoi_roadmap_has_a_way_wherever_a_wider_body_has() {
    let mut trips = 0;
    for seed in 0..12 {
        let (mut game, mut rng) = (Game::at_rate(30.0), AgentRng::new(seed, 0));
        map(&mut game, 30, |_, _| Tiles::FREE);
        let mut point = || Vec2::new(rng.random(), rng.random()) * 440.0 + 20.0;
        for index in 0..18 {
            let (at, size) = (point(), 0.25 * point());
            let shapes = [
                Obstacle::circle(0.4 * size.x),
                Obstacle::rectangle(size.x, size.y),
                Obstacle::wall(-size, size.perp()),
            ];
            game.spawn(at, shapes[index % 3].clone());
        }
        let middles = roadmap(&mut game, RoadmapKind::Voronoi);
        game.update();
        let mut state = SystemState::<Pathfinder>::new(game.world_mut());
        let mut all = Vec::new();
        for (from, to) in [(); 8].map(|()| (point(), point())) {
            let is_free = |at| game.world().resource::<Walls>().free(at, 10.0) == at;
            if is_free(from)
                && is_free(to)
                && state.get_mut(game.world_mut()).unwrap().is_reachable(
                    &Agent::new(10.0, 1.0, 1.0),
                    from,
                    to,
                )
            {
                all.push(game.agent(from.x, from.y, FollowRoadmap::new(middles, to)));
            }
        }
        println!("seed {seed}");
        game.until(40.0, |game| all.iter().all(|&agent| game.status(agent) == AgentStatus::Arrived));
        trips += all.len();
    }
    assert!(trips > 20, "{trips}");
}

#[test]
fn a_bad_roadmap_leads_nowhere_and_a_despawned_one_ends_the_order() {
    let mut game = Game::new();
    corridor(&mut game);
    let roads = roadmap(&mut game, RoadmapKind::Authored { points: vec![Vec2::ONE], links: vec![(0, 1)] });
    assert_eq!(game.get::<Roadmap>(roads).validate().unwrap_err().field(), "links");
    let (agent, lost) =
        (game.agent(50.0, 50.0, FollowRoadmap::new(roads, Vec2::splat(350.0))), game.record::<TargetLost>());
    game.run(1.0);
    assert_eq!(game.status(agent), AgentStatus::NoRoute);
    game.world_mut().despawn(roads);
    game.run(0.1);
    assert_eq!(lost.count(), 1);
}

/// From the origin to (600, 0), by a point this far to the side.
fn detour(game: &mut Game, side: f32) -> Entity {
    let points = vec![Vec2::ZERO, Vec2::new(300.0, side), Vec2::new(600.0, 0.0)];
    roadmap(game, RoadmapKind::Authored { points, links: vec![(0, 1), (1, 2)] })
}

#[test]
fn searching_again_does_not_turn_it_back_on_a_long_link() {
    let mut game = Game::new();
    let (roads, mark) = (detour(&mut game, 400.0), game.spawn(Vec2::X * 600.0, ()));
    let agent = game.agent(0.0, 0.0, FollowRoadmap::new(roads, mark));
    game.until(15.0, |game| {
        game.edit::<Transform>(mark).translation.x += 0.02;
        game.position(agent).x > 590.0
    });
}

#[test]
fn a_new_order_is_searched_for_at_once() {
    let mut game = Game::new();
    let [north, south] = [200.0, -200.0].map(|side| detour(&mut game, side));
    let agent = game.agent(0.0, 0.0, FollowRoadmap::new(north, Vec2::X * 600.0));
    game.run(0.2);
    game.edit::<FollowRoadmap>(agent).roadmap = south.into();
    assert!(arrive(&mut game, &[agent], 12.0).iter().any(|at| at.y < -170.0));

    let lost = game.record::<NoRoute>();
    game.spawn(Vec2::X * 700.0, Obstacle::rectangle(20.0, 9000.0));
    for (count, x) in [(1, 800.0), (2, 900.0)] {
        game.edit::<FollowRoadmap>(agent).target = Vec2::new(x, 0.0).into();
        game.run(0.1);
        assert_eq!(lost.count(), count);
    }
}

#[test]
fn it_sets_off_from_inside_a_wall_and_after_it_is_carried_over_one() {
    let mut game = Game::new();
    let roads = detour(&mut game, 100.0);
    game.spawn(Vec2::new(0.0, -60.0), Obstacle::rectangle(40.0, 40.0));
    game.spawn(Vec2::X * -100.0, Obstacle::rectangle(20.0, 9000.0));
    let agents = [(0.0, -50.0), (-200.0, 0.0)]
        .map(|(x, y)| game.agent(x, y, FollowRoadmap::new(roads, Vec2::X * 600.0)));
    game.run(1.0);
    assert_eq!(game.status(agents[1]), AgentStatus::NoRoute);
    game.edit::<Transform>(agents[1]).translation.x = -20.0;
    game.until(14.0, |game| agents.iter().all(|&agent| game.status(agent) == AgentStatus::Arrived));
}

#[test]
fn a_large_area_keeps_its_doors() {
    let mut game = Game::new();
    for y in [-4012.0, 4012.0] {
        game.spawn(Vec2::Y * y, Obstacle::rectangle(20.0, 8000.0));
    }
    let area = (Vec2::splat(-6000.0), Vec2::splat(6000.0));
    let middles = game.spawn(Vec2::ZERO, Roadmap::new(RoadmapKind::Voronoi).with_radius(8.0).with_area(area));
    let agent = game.agent(-100.0, 100.0, FollowRoadmap::new(middles, Vec2::new(100.0, 100.0)));
    arrive(&mut game, &[agent], 8.0);
}

#[test]
fn a_roadmap_that_comes_back_knows_of_the_walls_that_changed_meanwhile() {
    use bevy::ecs::entity_disabling::Disabled;
    for is_removed in [true, false] {
        let mut game = Game::new();
        let yard = map(&mut game, 20, |x, _| u8::from(x != 10));
        let middles = roadmap(&mut game, RoadmapKind::Voronoi);
        game.run(1.0);
        let mut entity = game.world_mut().entity_mut(middles);
        let kept = entity.get::<Roadmap>().unwrap().clone();
        _ = if is_removed { entity.remove::<Roadmap>() } else { entity.insert(Disabled) };
        (1..3).for_each(|y| game.edit::<GridMap>(yard).tiles_mut().set(UVec2::new(10, y), Tiles::FREE));
        game.run(1.0);
        game.world_mut().entity_mut(middles).remove::<Disabled>().insert(kept);
        let agent = game.agent(60.0, 260.0, FollowRoadmap::new(middles, Vec2::new(260.0, 260.0)));
        arrive(&mut game, &[agent], 12.0);
    }
}
