//! Costly regions, and costs that differ by agent.

use super::*;

const CARTS: Layers = Layers::layer(1);

#[test]
fn a_region_is_skirted_if_that_is_cheaper_by_those_it_counts_for() {
    let shapes =
        [ObstacleShape::Circle { radius: 100.0 }, ObstacleShape::Rectangle { size: Vec2::splat(200.0) }];
    for (shape, cost) in shapes.iter().flat_map(|shape| [(shape, 1.02), (shape, 5.0)]) {
        in_both_units(60.0, |game| {
            let place = Transform::from_scale(Vec3::splat(game.unit));
            game.world_mut().spawn((CostRegion::new(shape.clone(), cost).with_layers(CARTS), place));
            for (layers, skirts) in [(Layers::DEFAULT, false), (CARTS, cost > 2.0)] {
                let body = game.limits(8.0, 100.0, 400.0).with_layers(layers);
                let walker = game.spawn(Vec2::new(-250.0, 0.0), (body, go(game, 250.0, 0.0)));
                let trail = arrive(game, &[walker], 8.0);
                let nearest = trail.iter().map(|it| it.length()).fold(f32::INFINITY, f32::min);
                assert!(
                    (nearest > 92.0) == skirts && length(&trail) < 590.0,
                    "{shape:?} at {cost}: {nearest}"
                );
            }
        });
    }
}

#[test]
fn a_region_that_appears_turns_an_agent_aside() {
    let mut game = Game::new();
    let walker = game.agent(-400.0, 0.0, go(&game, 250.0, 0.0));
    game.run(0.5);
    game.spawn(Vec2::ZERO, CostRegion::new(ObstacleShape::Circle { radius: 80.0 }, 9.0));
    assert!(arrive(&mut game, &[walker], 8.0).iter().all(|it| it.length() > 72.0));
}

#[test]
fn a_ford_is_open_to_some_and_blocked_to_others() {
    let mut game = Game::new();
    let map = map(&mut game, 30, |x, y| if (14..16).contains(&x) && y < 26 { 2 } else { 1 });
    game.edit::<GridMap>(map).cost_overrides = vec![CostOverride::new(CARTS, 2, Tiles::BLOCKED)];
    let cart = Agent::default().with_layers(CARTS);
    for (body, lengths) in [(Agent::default(), 390.0..410.0), (cart, 830.0..900.0)] {
        let walker = game.spawn(Vec2::splat(40.0), (body, go(&game, 440.0, 40.0)));
        let walked = length(&arrive(&mut game, &[walker], 10.0));
        assert!(lengths.contains(&walked), "{walked}");
    }
    (26..30).for_each(|y| game.edit::<GridMap>(map).tiles_mut().set(UVec2::new(14, y), 2));
    assert!(!ask(&mut game, |it| it.is_reachable(&cart, Vec2::splat(40.0), Vec2::splat(440.0))));
}
