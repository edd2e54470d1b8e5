//! Routes among bodies that never yield, moving obstacles and slopes.

use super::*;
use crate::game::in_both_units;

#[test]
fn a_player_in_a_door_sends_the_route_to_another() {
    for far in [200.0, -1500.0] {
        in_both_units(60.0, |game| {
            let mut gaps = [-14.0, 14.0, far - 14.0, far + 14.0];
            gaps.sort_by(f32::total_cmp);
            wall_with_gaps(game, &gaps);
            game.agent(0.0, 0.0, Control::Game);
            let blocked = game.record::<Blocked>();
            let mover = traveller(game, Vec2::X * -200.0, Vec2::X * 200.0);
            game.until(3.0 + 2.0 * vec2(200.0, far).length() / 100.0, |game| have_arrived(game, &[mover]));
            assert_eq!(blocked.count(), 0);
        });
    }
}

#[test]
fn a_winding_passage_with_a_player_at_each_end_is_gone_round() {
    let mut game = Game::new();
    let middle = [(0.0, 0.0), (300.0, 150.0), (600.0, 0.0), (900.0, 150.0), (1200.0, 0.0)].map(Vec2::from);
    for (part, side) in middle.windows(2).flat_map(|part| [(part, -14.0), (part, 14.0)]) {
        game.spawn(Vec2::Y * side, Obstacle::wall(part[0], part[1]));
    }
    // These make the passage the shortest way.
    for side in [-1.0, 1.0] {
        game.spawn(Vec2::X * 600.0, Obstacle::wall(Vec2::Y * side * 14.0, Vec2::Y * side * 600.0));
    }
    [middle[0], middle[4]].iter().for_each(|end| _ = game.agent(end.x, end.y, Control::Game));
    let mover = traveller(&mut game, Vec2::X * -100.0, Vec2::X * 1300.0);
    game.until(25.0, |game| have_arrived(game, &[mover]));
}

#[test]
fn a_player_in_the_only_door_is_named_until_it_leaves() {
    in_both_units(60.0, |game| {
        wall_with_gaps(game, &[-14.0, 14.0]);
        let (player, blocked) = (game.agent(0.0, 0.0, Control::Game), game.record::<Blocked>());
        let movers = [-100.0, -130.0].map(|x| traveller(game, Vec2::X * x, vec2(200.0, x)));
        game.run(8.0);
        assert!(movers.iter().all(|&mover| game.status(mover) == AgentStatus::Blocked));
        assert_eq!(Vec::from_iter(blocked.all().iter().map(|event| event.by)), [Some(player); 2]);
        game.edit::<Transform>(player).translation.x = 900.0 * game.unit;
        game.until(5.0, |game| have_arrived(game, &movers));
    });
}

#[test]
fn one_that_walks_through_a_player_takes_no_detour() {
    let mut game = Game::new();
    wall_with_gaps(&mut game, &[-14.0, 14.0, 186.0, 214.0]);
    game.spawn(Vec2::ZERO, (Agent::default().with_layers(Layers::layer(1)), Control::Game));
    let order = NavigateTo::new(Vec2::X * 200.0);
    let movers = [
        game.agent(-200.0, 0.0, (order, AvoidAgents::default().with_layers(LayerFilter::Own))),
        game.agent(-100.0, 0.0, order),
    ];
    traveller(&mut game, Vec2::X * -900.0, Vec2::X * 900.0);
    game.watch(2.5, |game| assert!(game.positions(&movers).iter().all(|at| at.y.abs() < 1.0)));
    assert!(game.positions(&movers).iter().all(|at| at.x > 20.0));
}

#[test]
fn a_pocket_of_standing_bodies_is_left_with_no_wall_anywhere() {
    in_both_units(60.0, |game| {
        for place in -12..=12 {
            let at = Vec2::from_angle(place as f32 * 0.17) * 100.0;
            game.agent(at.x, at.y, Control::Paused);
        }
        let mover = traveller(game, Vec2::X * 60.0, Vec2::X * 250.0);
        game.until(7.0, |game| have_arrived(game, &[mover]));
    });
}

#[test]
fn a_behaviour_with_no_route_passes_a_player_by_a_wall_on_the_open_side() {
    for side in [-1.0, 1.0] {
        in_both_units(60.0, |game| {
            game.spawn(Vec2::Y * side * -20.0, Obstacle::rectangle(600.0 * game.unit, 40.0 * game.unit));
            game.agent(0.0, side * 12.0, Control::Game);
            let mover = game.agent(
                -100.0,
                side * 10.0,
                (Arrive::new(game.at(100.0, side * 10.0)), AvoidAgents::default()),
            );
            game.until(4.0, |game| have_arrived(game, &[mover]));
        });
    }
}

#[test]
fn obstacles_that_the_game_moves_are_passed_without_a_touch() {
    for (start, speed) in
        [(-20.0, 20.0), (20.0, -20.0), (-60.0, 45.0), (30.0, 15.0), (-120.0, 70.0), (-150.0, 95.0)]
    {
        in_both_units(60.0, |game| {
            let cart = game.spawn(Vec2::Y * start, Obstacle::rectangle(30.0 * game.unit, 120.0 * game.unit));
            let mover = game.agent(-150.0, 0.0, NavigateTo::new(game.at(150.0, 0.0)));
            game.until(6.5, |game| {
                game.edit::<Transform>(cart).translation.y += speed * game.unit * game.dt();
                let at = game.position(mover) * game.unit;
                assert_eq!(
                    game.world().resource::<Walls>().nearest(at, 8.1 * game.unit),
                    None,
                    "{start}, {speed}"
                );
                have_arrived(game, &[mover])
            });
        });
    }
}

#[cfg(feature = "terrain")]
#[test]
fn a_route_goes_round_a_hill_if_that_is_faster() {
    let time = |order: fn(&mut Game, Entity)| {
        let mut game = Game::new();
        let hill =
            |sample: UVec2| (60.0 - 0.6 * (sample.as_vec2() * 10.0).distance(Vec2::splat(300.0))).max(0.0);
        let terrain = Terrain::from_heights(UVec2::splat(61), hill).unwrap().with_size(Vec2::splat(600.0));
        game.spawn(Vec2::ZERO, terrain.with_max_slope_degrees(90.0).with_slowing(2.5));
        let walker = game.agent(50.0, 300.0, ());
        order(&mut game, walker);
        game.until(20.0, |game| have_arrived(game, &[walker]))
    };
    let over = time(|game, walker| game.insert(walker, Arrive::new(vec2(550.0, 300.0))));
    let routed = time(|game, walker| game.insert(walker, NavigateTo::new(vec2(550.0, 300.0))));
    assert!(routed < 0.85 * over, "{routed} s against {over} s");
}
