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

#[test]
fn wanderers_do_not_slide_along_a_fence() {
    let mut game = Game::new();
    let stay = StayWithin::rect(Vec2::splat(-200.0), Vec2::splat(200.0)).with_margin(40.0);
    let all = game.scatter(100, Vec2::splat(100.0), (Wander::default().with_pace(0.4), stay));
    let mut at_the_fence = 0;
    game.watch(40.0, |game| {
        at_the_fence += game.positions(&all).iter().filter(|at| at.abs().max_element() > 155.0).count()
    });
    // An even spread inside the margin would have 6% there.
    assert!(at_the_fence < 100 * 2400 / 10, "{at_the_fence}");
}
