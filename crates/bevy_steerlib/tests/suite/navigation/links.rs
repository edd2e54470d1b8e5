use super::*;

const LEFT: Vec2 = Vec2::new(200.0, 240.0);
const RIGHT: Vec2 = Vec2::new(280.0, 240.0);

fn column(game: &mut Game, count: u8, x: f32, goal: Vec2) -> Vec<Entity> {
    let spot = |rank: u8| (x + f32::from(rank % 2) * 24.0, 100.0 + f32::from(rank / 2) * 24.0);
    (0..count).map(spot).map(|(x, y)| game.agent(x, y, NavigateTo::new(goal))).collect()
}

#[test]
fn a_one_way_link_carries_an_agent_over_a_wall_in_its_time() {
    in_both_units(60.0, |game| {
        divided(game);
        let link = RouteLink::new(LEFT * game.unit, RIGHT * game.unit).with_one_way(true).with_seconds(0.5);
        let link = game.spawn(Vec2::ZERO, link);
        let (entered, exited) = (game.record::<LinkEntered>(), game.record::<LinkExited>());
        let (over, back) =
            (game.agent(40.0, 40.0, go(game, 440.0, 40.0)), game.agent(440.0, 400.0, go(game, 40.0, 400.0)));
        game.until(4.0, |_| entered.count() == 1);
        assert!(game.position(over).distance(LEFT) < 12.1 && entered.all()[0].link == link);
        game.update();
        assert_eq!(game.status(over), AgentStatus::Crossing);
        assert!((game.until(1.0, |_| exited.count() == 1) - 0.5).abs() < 0.04);
        assert!(game.drawn(over).distance(RIGHT) < 0.01);
        arrive(game, &[over], 4.0);
        assert_eq!((entered.count(), game.status(back)), (1, AgentStatus::NoRoute));
    });
}

#[test]
fn a_teleporter_is_taken_only_if_it_is_the_better_way() {
    for (cost, crossings) in [(None, 1), (Some(2000.0), 0)] {
        let mut game = Game::new();
        let mut link = RouteLink::new(Vec2::new(-40.0, 0.0), Vec2::new(860.0, 0.0)).with_seconds(0.0);
        link.cost = cost;
        game.spawn(Vec2::ZERO, link);
        let (entered, walker) = (game.record::<LinkEntered>(), game.agent(0.0, 0.0, go(&game, 800.0, 0.0)));
        let seconds = until_arrived(&mut game, &[walker], 10.0);
        assert_eq!((entered.count(), seconds < 2.5), (crossings, crossings == 1));
    }
}

#[test]
fn routes_follow_the_switch() {
    let mut game = Game::new();
    map(&mut game, 30, |x, y| u8::from(!(14..16).contains(&x) || y > 26));
    let link = game.spawn(Vec2::ZERO, RouteLink::new(LEFT, RIGHT).with_enabled(false));
    let (changes, walker) = (game.record::<RouteChanged>(), game.agent(20.0, 100.0, go(&game, 440.0, 100.0)));
    for (count, is_open) in [(1, false), (2, true), (3, false), (4, true)] {
        game.edit::<RouteLink>(link).enabled = is_open;
        game.run(0.45);
        let route = game.get::<Journey>(walker).route().unwrap();
        assert_eq!((route.link().is_some(), changes.count()), (is_open, count));
    }
    let left = game.get::<Journey>(walker).distance_left(game.position(walker)).unwrap();
    assert!((until_arrived(&mut game, &[walker], 6.0) * 100.0 - left).abs() < 50.0);
}

#[test]
fn crowds_queue_for_a_link_from_both_ends() {
    for (rule, link) in crowd_rules().flat_map(|rule| {
        let (rule, plain) = (std::rc::Rc::new(rule), RouteLink::new(LEFT, RIGHT));
        [plain, plain.with_seconds(0.0), plain.with_seconds(0.4).with_capacity(1)]
            .map(|link| (rule.clone(), link))
    }) {
        let mut game = Game::new();
        divided(&mut game);
        game.spawn(Vec2::ZERO, link);
        let sides =
            [(60.0, 420.0), (400.0, 60.0)].map(|(x, goal)| column(&mut game, 10, x, Vec2::new(goal, 400.0)));
        sides.concat().into_iter().for_each(|agent| rule(&mut game, agent));
        let (entered, arrived) = (game.record::<LinkEntered>(), game.record::<Arrived>());
        game.until(70.0, |game| {
            let on_it: Vec<_> = game
                .world_mut()
                .query::<&Crossing>()
                .iter(game.world())
                .map(|it| it.from.x < 240.0)
                .collect();
            assert!(
                on_it.len() <= link.capacity.unwrap_or(9) as usize
                    && on_it.windows(2).all(|it| it[0] == it[1])
            );
            arrived.count() >= 20
        });
        assert_eq!(entered.count(), 20, "{link:?}");
    }
}

#[test]
fn the_game_may_animate_a_crossing() {
    let mut game = Game::new();
    divided(&mut game);
    game.spawn(Vec2::ZERO, RouteLink::new(LEFT, RIGHT).with_manual(true));
    let walker = game.agent(100.0, 240.0, go(&game, 400.0, 240.0));
    game.until(3.0, |game| game.status(walker) == AgentStatus::Crossing);
    game.edit::<Transform>(walker).translation = Vec3::new(240.0, 300.0, 0.0);
    game.run(3.0);
    assert_eq!(
        (game.position(walker), game.status(walker)),
        (Vec2::new(240.0, 300.0), AgentStatus::Crossing)
    );
    game.edit::<Crossing>(walker).finish();
    game.update();
    assert_eq!(game.drawn(walker), RIGHT);
    arrive(&mut game, &[walker], 3.0);
}

#[test]
fn those_on_a_bridge_do_not_disturb_the_road_below() {
    let road = |has_walkers: bool| {
        let mut game = Game::new();
        map(&mut game, 30, |x, _| u8::from(x != 12 && x != 17));
        game.spawn(Vec2::ZERO, RouteLink::new(Vec2::new(150.0, 240.0), Vec2::new(330.0, 240.0)));
        let cart = game.agent(240.0, 20.0, (go(&game, 240.0, 460.0), AvoidAgents::default()));
        let walkers = (0..6 * u8::from(has_walkers)).map(|rank| 130.0 - 20.0 * f32::from(rank));
        let walkers = Vec::from_iter(
            walkers.map(|x| game.agent(x, 240.0, (go(&game, 440.0, 240.0), AvoidAgents::default()))),
        );
        let seconds = until_arrived(&mut game, &[cart], 6.0);
        until_arrived(&mut game, &walkers, 9.0);
        seconds
    };
    assert_eq!(road(true), road(false));
}

#[test]
fn a_horde_chases_a_target_through_links_and_a_follower_keeps_up() {
    let mut game = Game::new();
    divided(&mut game);
    game.spawn(Vec2::ZERO, RouteLink::new(LEFT, RIGHT));
    let quarry = game.spawn(Vec2::new(440.0, 40.0), ());
    let horde = column(&mut game, 12, 60.0, Vec2::ZERO);
    horde.iter().for_each(|&agent| game.insert(agent, NavigateTo::new(quarry).with_tolerance(30.0)));
    let follower = game.agent(30.0, 60.0, FollowLeader::new(horde[0]));
    game.watch(12.0, |game| game.edit::<Transform>(quarry).translation.y += 0.5);
    assert!(horde.iter().all(|&agent| game.position(agent).distance(game.drawn(quarry)) < 40.0));
    assert!(game.distance(follower, horde[0]) < 80.0);
}

/// Rooms with no doors, and links among their middles. The oracle is Floyd and Warshall's algorithm.
#[test]
fn random_links_give_the_cheapest_way_or_none() {
    for seed in 0..12 {
        let (mut game, mut rng) = (Game::new(), AgentRng::new(seed, 0));
        map(&mut game, 32, |x, y| u8::from(x % 8 != 0 && y % 8 != 0));
        let middle = |room: usize| Vec2::new((room % 4) as f32, (room / 4) as f32) * 128.0 + 72.0;
        let mut costs = [[f32::INFINITY; 16]; 16];
        for _ in 0..24 {
            let (a, b, cost) =
                (rng.random_range(0..16), rng.random_range(0..16), rng.random_range(0.0..400.0));
            game.spawn(Vec2::ZERO, RouteLink::new(middle(a), middle(b)).with_one_way(true).with_cost(cost));
            // Boarding costs two radii.
            costs[a][b] = costs[a][b].min(cost + 16.0);
        }
        for (via, a, b) in (0..4096).map(|it| (it / 256, it / 16 % 16, it % 16)) {
            costs[a][b] = costs[a][b].min(costs[a][via] + costs[via][b]);
        }
        ask(&mut game, |pathfinder| {
            for (a, b) in (0..256).step_by(3).map(|it| (it / 16, it % 16)).filter(|(a, b)| a != b) {
                let path = pathfinder.path(&Agent::default(), middle(a), middle(b));
                let found = path.map_or(f32::INFINITY, |path| path.length + 16.0 * path.links.len() as f32);
                assert!(
                    found == costs[a][b] || (found - costs[a][b]).abs() < 0.1,
                    "{seed}: {found} for {}",
                    costs[a][b]
                );
                assert_eq!(
                    pathfinder.is_reachable(&Agent::default(), middle(a), middle(b)),
                    found.is_finite()
                );
            }
        });
    }
}
