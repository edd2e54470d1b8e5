//! Boids with nothing tuned, in a world that wraps around.

use bevy::prelude::*;
use bevy_steerlib::prelude::*;
use rand::RngExt;

use super::{DemoScene, InScene};

pub(super) const SCENE: DemoScene = DemoScene {
    name: "flock",
    title: "Flock",
    hint: "Hold anywhere to attract the boids. The right button scatters them.",
    agents: 2000,
    spawn,
};

/// The world grows with the flock, to leave each boid this much room.
const AREA_PER_BOID: f32 = 1600.0;
const SMALLEST_WORLD: Vec2 = Vec2::new(1280.0, 720.0);

fn spawn(commands: &mut Commands, count: u32, seed: u64) -> Rect {
    let growth = (count as f32 * AREA_PER_BOID / SMALLEST_WORLD.element_product()).sqrt().max(1.0);
    let size = SMALLEST_WORLD * growth;

    // No agent has this id, so none shares the stream.
    let mut rng = AgentRng::new(seed, u64::MAX);
    let mut scatter = move || Vec2::new(rng.random(), rng.random()) - 0.5;
    commands.spawn_batch((0..count).map(move |_| {
        (
            InScene,
            Transform::from_translation((scatter() * size).extend(0.0)),
            Motion::from_velocity(scatter() * Agent::default().max_speed),
            Flock::default(),
            Wander::default(),
            BoidSprite::default(),
        )
    }));
    Rect::from_center_size(Vec2::ZERO, size)
}
