use crate::game::*;
use bevy::prelude::*;
use bevy_steerlib::prelude::*;

#[test]
fn wanderers_spawned_alike_diverge_and_favour_no_direction() {
    let mut game = Game::new();
    let all: Vec<_> = (0..1000).map(|_| game.spawn(Vec2::ZERO, Wander::default())).collect();
    for _ in 0..6 {
        game.run(10.0);
        assert!(mean(all.iter().map(|&agent| game.get::<Motion>(agent).heading())).length() < 0.1);
    }
    assert!(game.closest(&all) > 0.1);
}

#[test]
fn the_spread_does_not_depend_on_the_tick_rate() {
    let spreads = [30.0, 60.0, 120.0].map(|rate| {
        let mut game = Game::at_rate(rate);
        let all: Vec<_> = (0..300).map(|_| game.spawn(Vec2::ZERO, Wander::default())).collect();
        game.run(20.0);
        game.positions(&all).iter().map(|at| at.length()).sum::<f32>() / 300.0
    });
    // A straight flight would be 1800.
    assert!(
        spreads[1] < 1400.0 && spreads.iter().all(|spread| (spread / spreads[1] - 1.0).abs() < 0.03),
        "{spreads:?}"
    );
}
