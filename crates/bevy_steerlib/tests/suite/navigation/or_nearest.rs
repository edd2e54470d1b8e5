use super::*;

#[test]
fn a_crowd_waits_as_near_as_it_can_and_goes_on_when_the_wall_opens() {
    for count in [1, 12_u8] {
        let mut game = Game::new();
        let map = divided(&mut game);
        let (no_route, arrived) = (game.record::<NoRoute>(), game.record::<Arrived>());
        let order = (go(&game, 400.0, 300.0).with_or_nearest(true), AvoidAgents::default());
        let all =
            Vec::from_iter((0..count).map(|rank| game.agent(40.0, 40.0 + 24.0 * f32::from(rank), order)));
        game.until(15.0, |game| all.iter().all(|&agent| game.status(agent) == AgentStatus::NoRoute));
        let reach = if count == 1 { 0.5 } else { 90.0 };
        assert!(
            game.positions(&all).iter().all(|it| it.distance(Vec2::new(216.0, 300.0)) < reach),
            "{:?}",
            game.positions(&all)
        );
        assert_eq!((no_route.count(), arrived.count()), (all.len(), 0));

        (0..8).for_each(|it| {
            game.edit::<GridMap>(map).tiles_mut().set(UVec2::new(14 + it % 2, 2 + it / 2), Tiles::FREE)
        });
        game.until(25.0, |_| arrived.count() >= all.len());
        assert!(game.positions(&all).iter().all(|it| it.x > 300.0));
    }
}

#[test]
fn it_keeps_level_with_a_target_that_walks_beyond_the_wall() {
    let mut game = Game::new();
    divided(&mut game);
    let target = game.spawn(Vec2::new(300.0, 40.0), ());
    let chaser = game.agent(100.0, 40.0, NavigateTo::new(target).with_or_nearest(true));
    game.watch(8.0, |game| game.edit::<Transform>(target).translation.y += 0.7);
    assert!(
        game.position(chaser).distance(game.drawn(target).with_x(216.0)) < 45.0,
        "{}",
        game.position(chaser)
    );
}

#[test]
fn a_crowd_that_is_cut_off_from_a_moving_target_soon_sets_off() {
    let mut game = Game::at_rate(30.0);
    map(&mut game, 52, |x, y| if x == 13 { 0 } else { rooms(x, y) });
    let lap = FollowPath::new([Vec2::new(680.0, 680.0), Vec2::new(800.0, 800.0)]).with_pace(0.3);
    let order = NavigateTo::new(game.agent(680.0, 680.0, lap)).with_or_nearest(true);
    let place = |at: u32| Vec2::new((at % 25) as f32, (at / 25) as f32) * 6.0 + 30.0;
    let crowd: Vec<_> =
        (0..600).map(|at| game.spawn(place(at), (game.limits(3.0, 40.0, 300.0), order))).collect();
    let routed = |game: &Game| crowd.iter().filter(|&&it| game.get::<Journey>(it).route().is_some()).count();
    game.until(1.2, |game| routed(game) == crowd.len());
}
