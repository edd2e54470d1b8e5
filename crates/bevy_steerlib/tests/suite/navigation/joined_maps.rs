use super::*;

fn chunk(game: &mut Game, x: f32, y: f32, side: u32) -> Entity {
    let tiles = Tiles::from_fn(UVec2::splat(side), |_| Tiles::FREE).unwrap();
    game.spawn(Vec2::new(x, y), GridMap::new(tiles, 160.0 / side as f32).with_joined(true))
}

#[test]
fn chunks_stream_in_and_out_under_a_route() {
    let mut game = Game::new();
    let [_, _] = [0.0, 320.0].map(|x| chunk(&mut game, x, 0.0, 10));
    let walker = game.agent(20.0, 20.0, go(&game, 460.0, 20.0));
    game.until(1.0, |game| game.status(walker) == AgentStatus::NoRoute);
    // Its tiles are of another size, and it only touches a part of each side.
    let middle = chunk(&mut game, 160.0, 100.0, 7);
    assert!(arrive(&mut game, &[walker], 8.0).iter().any(|it| it.y > 108.0));

    game.insert(walker, go(&game, 20.0, 20.0));
    game.run(0.3);
    game.world_mut().despawn(middle);
    game.run(4.0);
    assert!(game.status(walker) == AgentStatus::NoRoute && game.position(walker).x > 320.0);
}

#[test]
fn a_map_that_is_not_joined_keeps_its_border() {
    let mut game = Game::new();
    let [_, second] = [0.0, 160.0].map(|x| chunk(&mut game, x, 0.0, 10));
    game.edit::<GridMap>(second).joined = false;
    assert!(!ask(&mut game, |it| it.is_reachable(
        &Agent::default(),
        Vec2::splat(20.0),
        Vec2::new(300.0, 20.0)
    )));
}

#[test]
fn a_random_map_in_chunks_has_the_ways_and_the_costs_of_the_whole() {
    for seed in 0..6 {
        let mut rng = AgentRng::new(seed, 0);
        let tiles =
            Tiles::from_fn(UVec2::splat(24), |_| [0, 0, 0, 1, 1, 1, 1, 1, 1, 3][rng.random_range(0..10)])
                .unwrap();
        let (mut whole, mut parts) = (Game::new(), Game::new());
        let map = whole.spawn(Vec2::ZERO, GridMap::new(tiles.clone(), 16.0));
        for corner in (0..9).map(|it| UVec2::new(it % 3, it / 3) * 8) {
            let part = Tiles::from_fn(UVec2::splat(8), |at| tiles.cost(corner + at)).unwrap();
            parts.spawn(corner.as_vec2() * 16.0, GridMap::new(part, 16.0).with_joined(true));
        }
        let ends: Vec<_> = spots(&whole, map, 24).take(30).collect();
        let [one, other] = [&mut whole, &mut parts].map(|game| {
            let body = Agent::default().with_radius(5.0);
            let paths = ask(game, |it| {
                Vec::from_iter(ends.windows(2).map(|ends| it.path(&body, ends[0], ends[1]).ok()))
            });
            let cost = |it: &[Vec2]| {
                it.windows(2).map(|leg| game.world().resource::<Walls>().toll(leg[0], leg[1])).sum::<f32>()
            };
            Vec::from_iter(
                paths
                    .iter()
                    .zip(ends.windows(2))
                    .map(|(path, ends)| (path.as_ref().map(|it| cost(&it.points)), cost(ends))),
            )
        });
        for ((one, straight), (other, by_parts)) in one.into_iter().zip(other) {
            assert!((straight - by_parts).abs() < 0.5, "{straight} against {by_parts}");
            assert_eq!(one.is_some(), other.is_some());
            assert!(
                one.zip(other).is_none_or(|(one, other)| (one - other).abs() <= 0.1 * one),
                "{one:?} against {other:?}"
            );
        }
    }
}
