//! Walls that change while agents walk.

use super::*;

#[test]
fn a_far_change_costs_no_search_and_changes_no_motion() {
    let play = |digs: bool| {
        let mut game = Game::new();
        let level = map(&mut game, 260, rooms);
        let mut spots = spots(&game, level, 90);
        let all: Vec<_> = (0..30)
            .map(|_| game.spawn(spots.next().unwrap(), NavigateTo::new(spots.next().unwrap())))
            .collect();
        let (mut tick, mut planning) = (0, 0);
        game.watch(4.0, |game| {
            tick += 1;
            planning += all.iter().filter(|&&agent| game.get::<Journey>(agent).is_planning()).count();
            if digs {
                game.edit::<GridMap>(level).tiles_mut().set(UVec2::splat(250), tick % 2);
            }
        });
        (game.positions(&all), planning)
    };
    assert_eq!(play(true), play(false));
}

#[test]
fn a_door_that_opens_is_taken_and_one_that_shuts_is_not_walked_up_to() {
    for count in [1, 30] {
        in_both_units(60.0, |game| {
            let level = map(game, 100, |x, y| u8::from(x != 50 || y > 90));
            let all: Vec<_> = (0..count).map(|_| game.agent(100.0, 200.0, go(game, 1500.0, 200.0))).collect();
            let set_door = |game: &mut Game, cost| {
                (10..14).for_each(|y| game.edit::<GridMap>(level).tiles_mut().set(UVec2::new(50, y), cost))
            };
            game.run(0.5);
            for (cost, goes_round) in
                [(Tiles::FREE, false), (Tiles::BLOCKED, true), (Tiles::FREE, false), (255, true)]
            {
                set_door(game, cost);
                game.until(0.7, |game| {
                    all.iter().all(|&agent| (game.velocity(agent).y > 30.0) == goes_round)
                });
            }
            arrive(game, &all, 32.0);
        });
    }
}

#[test]
fn everyone_arrives_while_tiles_and_crates_keep_changing() {
    let mut game = Game::new();
    let level = map(&mut game, 79, rooms);
    let (mut spots, mut rng) = (spots(&game, level, 78), AgentRng::new(2, 0));
    let crates: Vec<_> = (0..36)
        .map(|i| game.block(104.0 + 208.0 * (i % 6) as f32, 104.0 + 208.0 * (i / 6) as f32, 60.0, 20.0))
        .collect();
    let shared = spots.next().unwrap();
    let mut all: Vec<_> = (0..100)
        .map(|i| {
            let order =
                NavigateTo::new(if i % 2 == 0 { shared } else { spots.next().unwrap() }).with_tolerance(50.0);
            game.spawn(spots.next().unwrap(), (Agent::default().with_radius(4.0 + 0.1 * i as f32), order))
        })
        .collect();
    game.until(45.0, |game| {
        crates.iter().for_each(|&it| game.edit::<Transform>(it).rotate_z(0.005));
        // A second door comes and goes in some wall.
        let (tile, cost) = (
            UVec2::new(13 * rng.random_range(1..6), 13 * rng.random_range(0..6) + rng.random_range(1..13)),
            rng.random_range(0..2),
        );
        game.edit::<GridMap>(level).tiles_mut().set(tile, cost.max(rooms(tile.x, tile.y)));
        all.retain(|&agent| game.status(agent) != AgentStatus::Arrived);
        all.is_empty()
    });
}

#[test]
fn those_who_have_no_way_are_told_so_while_many_obstacles_move() {
    let mut game = Game::new();
    let level = map(&mut game, 131, |x, y| if x == 104 { Tiles::BLOCKED } else { rooms(x, y) });
    let mut spots = spots(&game, level, 103);
    let carts: Vec<_> = spots.by_ref().take(30).map(|at| game.block(at.x, at.y, 20.0, 8.0)).collect();
    game.add_systems(FixedPreUpdate, move |mut all: Query<&mut Transform>| {
        carts.iter().for_each(|&cart| all.get_mut(cart).unwrap().rotate_z(0.02))
    });
    game.spawn(spots.next().unwrap(), NavigateTo::new(spots.next().unwrap()));
    game.run(0.2);
    let all: Vec<_> = spots.take(300).map(|at| game.spawn(at, go(&game, 1800.0, 100.0))).collect();
    game.until(0.6, |game| all.iter().all(|&agent| game.status(agent) == AgentStatus::NoRoute));
}
