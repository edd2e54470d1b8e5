//! How many ticks orders wait, with the default budget.

use super::*;

/// A maze with one way between any two places, and passages 4 tiles wide.
fn maze(game: &mut Game) -> Entity {
    const CELLS: u32 = 102;
    let is_cell = |tile: UVec2| (tile % 5).min_element() > 0 && tile.max_element() < 5 * CELLS;
    let mut tiles = Tiles::from_fn(UVec2::splat(512), |tile| is_cell(tile).into()).unwrap();
    let (mut rng, mut way, mut seen) =
        (AgentRng::new(1, 0), vec![UVec2::ZERO], vec![false; (CELLS * CELLS) as usize]);
    while let Some(&cell) = way.last() {
        seen[(cell.y * CELLS + cell.x) as usize] = true;
        let around =
            [IVec2::X, IVec2::Y, IVec2::NEG_X, IVec2::NEG_Y].map(|step| cell.wrapping_add_signed(step));
        let open: Vec<_> = around
            .into_iter()
            .filter(|next| next.max_element() < CELLS && !seen[(next.y * CELLS + next.x) as usize])
            .collect();
        if open.is_empty() {
            way.pop();
            continue;
        }
        let next = open[rng.random_range(0..open.len())];
        (1..5).for_each(|step| {
            tiles.set(
                cell.max(next) * 5 + if next.x == cell.x { UVec2::X } else { UVec2::Y } * step,
                Tiles::FREE,
            )
        });
        way.push(next);
    }
    game.spawn(Vec2::ZERO, GridMap::new(tiles, 16.0))
}

#[test]
fn orders_across_a_large_map_are_answered_at_once() {
    for (is_maze, limit) in [(false, 15), (true, 30)] {
        let mut game = Game::new();
        let level = if is_maze { maze(&mut game) } else { map(&mut game, 512, rooms) };
        let mut spots = spots(&game, level, 505);
        let mut order =
            |game: &mut Game| game.spawn(spots.next().unwrap(), NavigateTo::new(spots.next().unwrap()));
        for _ in 0..30 {
            let agent = order(&mut game);
            assert!(ticks_to_set_off(&mut game, &[agent]) <= 3);
        }
        let all: Vec<_> = (0..100).map(|_| order(&mut game)).collect();
        let ticks = ticks_to_set_off(&mut game, &all);
        println!("{ticks} ticks");
        assert!(ticks <= limit);
    }
}

#[test]
fn a_wood_is_crossed_at_once_even_while_a_far_obstacle_turns() {
    in_both_units(60.0, |game| {
        let mut rng = AgentRng::new(3, 0);
        for _ in 0..2000 {
            game.spawn(Vec2::new(rng.random(), rng.random()) * 5000.0, Obstacle::circle(24.0 * game.unit));
        }
        let mut order = |game: &mut Game| {
            game.agent(-60.0, rng.random_range(0.0..5000.0), go(game, 5060.0, rng.random_range(0.0..5000.0)))
        };
        let all: Vec<_> = (0..50).map(|_| order(game)).collect();
        assert!(ticks_to_set_off(game, &all) <= 10);

        let mill = game.block(2500.0, 6000.0, 300.0, 20.0);
        game.add_systems(FixedPreUpdate, move |mut all: Query<&mut Transform>| {
            all.get_mut(mill).unwrap().rotate_z(0.02)
        });
        for _ in 0..5 {
            game.run(0.1);
            let agent = order(game);
            assert!(ticks_to_set_off(game, &[agent]) <= 3);
        }
        arrive(game, &all, 80.0);
    });
}

#[test]
fn one_who_is_pooled_while_it_waits_for_a_route_gets_it_when_it_is_back() {
    #[derive(Component, Default)]
    struct Pooled;
    pool_with::<bevy::ecs::entity_disabling::Disabled>();
    pool_with::<Pooled>();
}

fn pool_with<C: Component + Default>() {
    for others in [0, 1] {
        let mut game = Game::new();
        game.world_mut().register_disabling_component::<C>();
        map(&mut game, 52, rooms);
        game.settings().route_budget = Some(1);
        let order = go(&game, 500.0, 500.0);
        let all = Vec::from_iter((0..=others).map(|_| game.agent(100.0, 100.0, order)));
        game.run(0.1);
        assert_eq!(game.status(all[0]), AgentStatus::Planning);
        game.insert(all[0], C::default());
        game.settings().route_budget = None;
        game.run(1.0);
        game.world_mut().entity_mut(all[0]).remove::<C>();
        arrive(&mut game, &all[..1], 20.0);
    }
}
