use crate::game::*;
use bevy::{ecs::system::RunSystemOnce, prelude::*};
use bevy_steerlib::prelude::*;

fn search(game: &mut Game, run: impl Fn(Neighbours) -> Vec<Entity> + Send + Sync + 'static) -> Vec<Entity> {
    game.world_mut().run_system_once(move |neighbours: Neighbours| run(neighbours)).unwrap()
}

#[test]
fn searches_go_by_radius_cone_layer_and_distance() {
    let mut game = Game::wrapping(Vec2::splat(400.0));
    let centre = Vec2::new(395.0, 0.0);
    let behind = game.spawn(Vec2::new(365.0, 0.0), Agent::default());
    let over_seam = game.spawn(Vec2::new(-395.0, 0.0), Agent::default());
    let crow = game.spawn(Vec2::new(395.0, 20.0), Agent::default().with_layers(Layers::layer(3)));
    let far = game.spawn(Vec2::ZERO, Agent::default());
    game.update();
    let mut nearest = |narrow: fn(bevy_steerlib::Search) -> bevy_steerlib::Search, radius: f32| {
        search(&mut game, move |all| {
            narrow(all.within(centre, radius)).nearest::<9>().map(|found| found.entity).collect()
        })
    };
    assert_eq!(nearest(|all| all, f32::INFINITY), [over_seam, crow, behind, far]);
    assert_eq!(nearest(|all| all, 10.1), [over_seam]);
    assert_eq!(nearest(|all| all, 9.9), []);
    assert_eq!(nearest(|all| all.in_cone(Vec2::X, 200.0), 50.0), [over_seam, crow]);
    assert_eq!(nearest(|all| all.on_layers(Layers::layer(3)), 50.0), [crow]);
    assert_eq!(
        search(&mut game, move |all| all.within(centre, 50.0).iter().map(|found| found.entity).collect())
            .len(),
        3
    );
}

#[test]
fn the_dead_steer_nobody() {
    let mut game = Game::new();
    let mut living = game.scatter(200, Vec2::splat(40.0), birds());
    for _ in 0..60 {
        living.drain(..50).for_each(|dead| assert!(game.world_mut().despawn(dead)));
        living.extend(game.scatter(50, Vec2::splat(40.0), birds()));
        game.update();
        let mut seen =
            search(&mut game, |all| all.within(Vec2::ZERO, 1e4).iter().map(|found| found.entity).collect());
        let mut expected = living.clone();
        seen.sort();
        expected.sort();
        assert_eq!(seen, expected);
    }
    living.into_iter().for_each(|dead| assert!(game.world_mut().despawn(dead)));
    let survivor = game.spawn(Vec2::ZERO, Flock::default());
    game.update();
    assert_eq!(game.velocity(survivor), Vec2::ZERO);
}
