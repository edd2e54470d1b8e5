use crate::game::*;
use bevy::prelude::*;
use bevy_steerlib::prelude::*;

/// Couzin's two measures over the last third of a run: how parallel the fish are, and how much they circle.
fn polarisation_and_milling(orientation: f32, seed: u64) -> (f32, f32) {
    let mut game = Game::at_rate(20.0);
    game.settings().seed = seed;
    let fish = game.scatter(100, Vec2::splat(100.0), School::default().with_orientation(orientation));
    game.run(60.0);
    let mut sums = Vec2::ZERO;
    game.watch(30.0, |game| {
        let centre = mean(game.positions(&fish));
        let spin = |&one: &Entity| (game.position(one) - centre).normalize().perp_dot(game.heading(one));
        sums += Vec2::new(
            mean(fish.iter().map(|&one| game.heading(one))).length(),
            fish.iter().map(spin).sum::<f32>().abs() / 100.0,
        );
    });
    (sums / 600.0).into()
}

#[test]
fn widening_the_middle_zone_gives_a_swarm_a_mill_and_a_school() {
    for seed in 0..3 {
        let [swarm, mill, school] = [16.0, 96.0, 160.0].map(|radius| polarisation_and_milling(radius, seed));
        assert!(swarm.0 < 0.35 && swarm.1 < 0.35, "seed {seed}: {swarm:?}");
        assert!(mill.0 < 0.35 && mill.1 > 0.55, "seed {seed}: {mill:?}");
        assert!(school.0 > 0.9 && school.1 < 0.35, "seed {seed}: {school:?}");
    }
}
