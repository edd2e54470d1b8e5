//! Those who wedge each other at the tip of a funnel get out.

use super::{group, have_arrived, start};
use bevy::prelude::*;
use bevy_steerlib::AgentRng;
use rand::RngExt;

/// Closed funnels, each with a few agents inside and an opening that is less than two bodies wide.
fn scenario(seed: u64) -> String {
    let (mut rng, mut entries) = (AgentRng::new(seed, 0), Vec::new());
    let mut add = |name: &str, at: Vec2, with: String| {
        entries.push(format!(r#"(name: "{name}", at: Point({:?}), with: {{{with}}})"#, (at.x, at.y)));
    };
    for tip in (0..25).map(|index| ivec2(index % 5, index / 5).as_vec2() * 900.0) {
        let (half, [above, below]) = (rng.random_range(8.5..14.0), rng.random::<[f32; 2]>());
        let corners =
            [(0.0, half), (-150.0, half + 150.0 * above), (-150.0, -half - 150.0 * below), (-3.0, -half)];
        for ends in corners.windows(2) {
            let shape = format!("Wall(from: {:?}, to: {:?}, thickness: 0)", ends[0], ends[1]);
            add("wall", tip, format!(r#""Obstacle": (shape: {shape})"#));
        }
        for place in 0..rng.random_range(3..8) {
            let depth = 20.0 + 18.0 * place as f32;
            let at = tip + vec2(-depth, depth * rng.random_range(-below..above) * 0.8);
            let goal = (tip.x + 5.0 * depth, tip.y + rng.random_range(-200.0..200.0));
            add("agent", at, format!(r#""AvoidAgents": (), "NavigateTo": (target: Point({goal:?}))"#));
        }
    }
    format!("(version: 1, tick_rate: {}, spawn: [{}])", [30, 60][seed as usize % 2], entries.join(",\n"))
}

#[test]
fn everyone_leaves_a_funnel() {
    for seed in 0..16 {
        let mut game = start(&scenario(seed));
        let agents = group(&mut game, "agent");
        game.run(20.0);
        assert!(agents.len() > 75 && have_arrived(&game, &agents), "seed {seed}");
    }
}
