//! The whole frame that a game runs, against the bare scalar kernel.

use super::baselines::{Boid, CellSorted};
use super::flock::{self, TICKS};
use super::kernel;
use super::targets::{Targets, Threshold, thousands};
use super::timing::{self, Contender};
use crate::{harness, manual::Section};
use bevy::{ecs::bundle::NoBundleEffect, prelude::*};
use bevy_steerlib::prelude::*;

const AGENTS: u32 = 100_000;

/// Frames in which the buffers reach their sizes, and those at rest fall asleep.
const WARM_UP: u32 = 4;

/// Who is despawned next, and where each new agent starts.
#[derive(Resource)]
struct Turnover(Vec<(Entity, Boid)>, usize);

fn bird(boid: &Boid) -> impl Bundle<Effect: NoBundleEffect> + use<> {
    (Flock::default(), Wander::default(), flock::start(boid))
}

fn replace_one(mut turnover: ResMut<Turnover>, mut commands: Commands) {
    let Turnover(agents, next) = &mut *turnover;
    *next = (*next + 7919) % agents.len();
    let (entity, boid) = &mut agents[*next];
    commands.entity(*entity).despawn();
    *entity = commands.spawn(bird(boid)).id();
}

fn frames(mut app: App) -> std::time::Duration {
    (0..WARM_UP).for_each(|_| app.update());
    harness::time(TICKS, || app.update())
}

fn game(threads: Option<usize>) -> App {
    let settings = SteeringSettings::default();
    let threads = threads.unwrap_or(settings.max_threads);
    harness::game(SteeringPlugin::default().with_settings(settings.with_max_threads(threads)))
}

fn flying(boids: &[Boid], threads: Option<usize>) -> Contender<'_> {
    Box::new(move || {
        let mut app = game(threads);
        let agents = app.world_mut().spawn_batch(boids.iter().map(bird)).zip(boids.iter().copied()).collect();
        app.insert_resource(Turnover(agents, 0)).add_systems(FixedPreUpdate, replace_one);
        frames(app)
    })
}

fn arrived(boids: &[Boid]) -> Contender<'_> {
    let agent =
        |boid: &Boid| (Arrive::new(boid.position), Transform::from_translation(boid.position.extend(0.0)));
    Box::new(move || {
        let mut app = game(Some(1));
        app.world_mut().spawn_batch(boids.iter().map(agent));
        frames(app)
    })
}

pub fn measure(rounds: u32, targets: &mut Targets) -> Section {
    let ((boids, side), mut cells) = (flock::scatter(AGENTS), CellSorted::default());
    let scalar = flock::baseline(&boids, TICKS, move |boids| cells.step(boids, side));
    let [alone, shared] = [1, 2].map(|threads| kernel::on_threads(&boids, threads));
    let contenders = [flying(&boids, Some(1)), flying(&boids, None), arrived(&boids), scalar, alone, shared];
    let [one, all, arrived, scalar, alone, shared] = timing::per_agent(contenders, AGENTS, rounds);
    let agents = thousands(AGENTS);
    let work = format!("A game's frame of {agents} boids on one thread, against the scalar kernel");
    targets.add(work, Threshold::CostRatio(1.0), one / scalar);
    let gain = (0.9 * alone / shared).min(1.5);
    let work = "That frame with Bevy's default threads, against one: 1.5, or 0.9 of the kernel's own gain";
    targets.add(work, Threshold::Speedup((100.0 * gain).round() / 100.0), one / all);
    targets.add(
        format!("A frame of {agents} that have arrived, against that"),
        Threshold::CostRatio(0.05),
        arrived / one,
    );

    let row = |(name, time): (&str, f64)| {
        vec![name.to_owned(), format!("{:.1}", time * f64::from(AGENTS) * 1e-6), format!("{time:.0}")]
    };
    let rows = [
        ("Flying, on one thread", one),
        ("Flying, with Bevy's default threads", all),
        ("Arrived, on one thread", arrived),
    ];
    let mut section = Section::default();
    section.table(
        &[&format!("A frame of {agents} agents"), "Milliseconds", "Nanoseconds an agent"],
        &rows.map(row),
    );
    section
}
