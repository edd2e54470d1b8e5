mod colliders;
mod editors;
mod tilemaps;

use bevy::{ecs::system::RunSystemOnce, prelude::*};
use bevy_steerlib::prelude::*;
use rand::{RngExt, SeedableRng, rngs::SmallRng};
use steerlib_bridges::headless;

fn tick(app: &mut App, ticks: u32) {
    (0..ticks).for_each(|_| app.update());
}

fn blocks(app: &App, x: f32, y: f32) -> bool {
    app.world().resource::<Walls>().contains(Vec2::new(x, y))
}

fn count<C: Component>(app: &mut App) -> usize {
    app.world_mut().query::<&C>().iter(app.world()).count()
}

fn random_point(rng: &mut SmallRng, reach: f32) -> Vec2 {
    Vec2::new(rng.random_range(-reach..reach), rng.random_range(-reach..reach))
}

fn random_place(rng: &mut SmallRng) -> Transform {
    Transform::from_translation(random_point(rng, 20.0).extend(0.0))
        .with_rotation(Quat::from_rotation_z(rng.random_range(-3.0..3.0)))
}

fn path_length(app: &mut App, from: Vec2, to: Vec2) -> Option<f32> {
    let ask = move |mut pathfinder: Pathfinder| pathfinder.path(&Agent::default().with_radius(4.0), from, to);
    app.world_mut().run_system_once(ask).unwrap().ok().map(|path| path.length)
}
