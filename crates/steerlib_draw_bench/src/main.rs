//! Times what each way of drawing agents adds to a frame. Run it with `cargo xtask bench-drawing`.
//!
//! A frame's time is that of `App::update` with the renderer in it. It leaves out the render pass itself, which is
//! one draw call either way, because a software driver does the GPU's work there.

mod offscreen;
#[cfg(test)]
mod pictures;

use bevy::{
    ecs::bundle::NoBundleEffect,
    prelude::*,
    render::{Render, RenderApp, RenderSystems},
};
use bevy_steerlib::{prelude::*, steerlib::math};
use rand::RngExt;
use std::time::{Duration, Instant};

const AGENTS: u32 = 100_000;
const MANY_AGENTS: u32 = 250_000;

/// The area that gives a boid 20 neighbours within 48.
const AREA: f32 = 362.0;

const WARM_UP: u32 = 4;
const ROUNDS: u32 = 20;

/// When the last render pass began and ended.
#[derive(Resource)]
struct PassTimes([Instant; 2]);

/// A flock that is all in view.
fn flock(count: u32, threads: usize, looks: impl Bundle<Effect: NoBundleEffect> + Clone) -> App {
    let (mut app, camera) = offscreen::game(SteeringSettings::default().with_max_threads(threads));
    let note = |end: usize| move |mut times: ResMut<PassTimes>| times.0[end] = Instant::now();
    let before = note(0).after(RenderSystems::Prepare).before(RenderSystems::Render);
    let after = note(1).after(RenderSystems::Render).before(RenderSystems::Cleanup);
    app.sub_app_mut(RenderApp)
        .insert_resource(PassTimes([Instant::now(); 2]))
        .add_systems(Render, (before, after));
    let (side, mut rng) = ((AREA * count as f32).sqrt(), AgentRng::new(1, 0));
    let zoom = Transform::from_scale(Vec2::splat(1.2 * side / offscreen::SIDE as f32).extend(1.0));
    app.world_mut().entity_mut(camera).insert(zoom);
    app.world_mut().spawn_batch((0..count).map(|id| {
        let start =
            Transform::from_translation(((Vec2::new(rng.random(), rng.random()) - 0.5) * side).extend(0.0));
        (
            Flock::default(),
            Wander::default(),
            Motion::from_velocity(80.0 * math::fan(id.into())),
            start,
            looks.clone(),
        )
    }));
    (0..WARM_UP).for_each(|_| _ = frame(&mut app));
    app
}

fn frame(app: &mut App) -> Duration {
    let start = Instant::now();
    app.update();
    let time = start.elapsed();
    offscreen::wait_for_gpu(app);
    let &PassTimes([begun, ended]) = app.sub_app(RenderApp).world().resource();
    time - (ended - begun)
}

/// Each app's best frame in milliseconds. They take turns, so a busy spell slows them all alike.
fn best<const N: usize>(mut apps: [App; N]) -> [f64; N] {
    let mut best = [Duration::MAX; N];
    for _ in 0..ROUNDS {
        apps.iter_mut().zip(&mut best).for_each(|(app, best)| *best = frame(app).min(*best));
    }
    best.map(|time| time.as_secs_f64() * 1e3)
}

fn main() {
    let (batched, unsynced) = (BatchedSprite::default(), (BatchedSprite::default(), NoTransformSync));
    let [bare, sprites, synced, unsynced_time] = best([
        flock(AGENTS, 1, NoTransformSync),
        flock(AGENTS, 1, BoidSprite::default()),
        flock(AGENTS, 1, batched),
        flock(AGENTS, 1, unsynced),
    ]);
    println!(
        "| {AGENTS} boids on one thread | Frame, ms | Drawing, ns a boid | Fraction of `BoidSprite` |\n|---|--:|--:|--:|"
    );
    for (name, time) in [
        ("Not drawn, with `NoTransformSync`", bare),
        ("`BoidSprite`", sprites),
        ("`BatchedSprite`", synced),
        ("`BatchedSprite` with `NoTransformSync`", unsynced_time),
    ] {
        let (added, fraction) = ((time - bare) * 1e6 / f64::from(AGENTS), (time - bare) / (sprites - bare));
        println!("| {name} | {time:.1} | {added:.0} | {fraction:.2} |");
    }
    let [usual, many] = best([AGENTS, MANY_AGENTS].map(|count| flock(count, usize::MAX, unsynced)));
    println!(
        "\nOn all threads, the last takes {usual:.1} ms a frame, and {many:.1} ms for {MANY_AGENTS} boids."
    );
}
