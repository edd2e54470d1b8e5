//! One run of the game, through Bevy's own loop of frames and ticks.

use crate::{
    arena::{self, Drift, GameEntity},
    checkpoint::Checkpoint,
    heap::Heap,
    invariants::{CheckedAgents, InvariantChecker},
    random_edits::{EditedAgents, RandomEdits},
};
use anyhow::{Error, Result};
use bevy::{
    ecs::schedule::SingleThreadedExecutor,
    prelude::*,
    time::{TimePlugin, TimeUpdateStrategy},
};
use bevy_steerlib::prelude::*;
use rand::RngExt;
use std::time::Duration;

/// The results of a run.
#[derive(Default)]
pub struct Record {
    /// One for each tick.
    pub hashes: Vec<u64>,
    pub heap: Heap,
    pub steps: u64,
    pub summary: String,
}

#[derive(Resource, Default)]
struct Run {
    ticks: u32,
    checker: InvariantChecker,
    record: Record,
    failure: Option<Error>,
}

impl Run {
    fn is_running(&self) -> bool {
        self.failure.is_none() && self.record.hashes.len() < self.ticks as usize
    }
}

pub fn app(seed: u64) -> App {
    let is_running = |run: Res<Run>| run.is_running();
    let mut app = App::new();
    app.add_plugins((TaskPoolPlugin::default(), TimePlugin))
        .add_plugins(SteeringPlugin::default().with_seed(seed).with_tick_rate(60.0))
        .save_component::<GameEntity>("GameEntity")
        .save_component::<Drift>("Drift")
        .add_systems(FixedPreUpdate, (edit, arena::drift).chain().run_if(is_running))
        .add_systems(FixedPostUpdate, check.run_if(is_running));
    // With so few agents, handing systems to other threads costs more than running them.
    for (_, schedule) in app.world_mut().resource_mut::<Schedules>().iter_mut() {
        schedule.set_executor(SingleThreadedExecutor::new());
    }
    app
}

/// The chance in a frame that a run with saves moves to a new app, takes a checkpoint, and goes back to its last.
const CHANCES: [f64; 3] = [0.01, 0.05, 0.2];

/// Plays for `ticks`, in frames of none to four ticks whose lengths depend on `frame_seed`.
pub fn play(app: &mut App, ticks: u32, frame_seed: u64) -> Result<Record> {
    play_with(app, ticks, frame_seed, |_, _| Ok(()))
}

/// Plays in new apps from saves, and rolls back, all at random. Returns how often it did each too.
pub fn play_with_saves(seed: u64, ticks: u32) -> Result<(Record, [u32; 2])> {
    let (mut last, mut counts) = (None, [0; 2]);
    let record = play_with(&mut app(seed), ticks, 2, |game, rng| {
        let [loads, captures, rolls_back] = CHANCES.map(|chance| rng.random_bool(chance));
        let mut run = std::mem::take(&mut *game.world_mut().resource_mut::<Run>());
        let mut checkpoint = last.take_if(|_| rolls_back || loads).filter(|_| !loads);
        counts[1] += u32::from(checkpoint.is_some());
        if loads && let Some(now) = Checkpoint::new(game.world_mut(), &run.checker) {
            (checkpoint, *game, counts[0]) = (Some(now.through_a_file()?), app(seed + 1), counts[0] + 1);
        }
        if let Some(checkpoint) = checkpoint {
            let (tick, checker) = checkpoint.restore(game.world_mut())?;
            run.record.hashes.truncate(tick);
            run.checker = checker;
        }
        if captures {
            last = Checkpoint::new(game.world_mut(), &run.checker);
        }
        game.insert_resource(run);
        Ok(())
    })?;
    Ok((record, counts))
}

fn play_with(
    app: &mut App,
    ticks: u32,
    frame_seed: u64,
    mut before_frame: impl FnMut(&mut App, &mut AgentRng) -> Result<()>,
) -> Result<Record> {
    let mut frames = AgentRng::new(frame_seed, 0);
    let record = Record { hashes: Vec::with_capacity(ticks as usize), ..default() };
    app.insert_resource(Run { ticks, record, ..default() });
    while app.world().resource::<Run>().is_running() {
        before_frame(app, &mut frames)?;
        let frame = Duration::from_millis(frames.random_range(0..60));
        app.insert_resource(TimeUpdateStrategy::ManualDuration(frame)).update();
    }
    let Run { record, checker, failure, .. } = std::mem::take(&mut *app.world_mut().resource_mut());
    let summary = app.world_mut().remove_resource().as_ref().map(RandomEdits::summary).unwrap_or_default();
    failure.map_or(Ok(Record { steps: checker.steps, summary, ..record }), Err)
}

fn edit(world: &mut World, agents: &mut EditedAgents) {
    if !world.contains_resource::<RandomEdits>() {
        let edits = RandomEdits::start(world);
        world.insert_resource(edits);
    }
    let Run { ticks, record, .. } = world.resource();
    let moment = record.hashes.len() as u64 % u64::from(ticks / 2);
    world.resource_scope(|world, mut edits: Mut<RandomEdits>| edits.apply(world, agents, moment));
}

fn check(world: &mut World, agents: &mut CheckedAgents) {
    world.resource_scope(|world, mut run: Mut<Run>| {
        let Run { ticks, checker, record, failure } = &mut *run;
        let tick = record.hashes.len() as u32;
        match world
            .resource_scope(|world, edits: Mut<RandomEdits>| checker.check(world, agents, &edits.moved))
        {
            Ok(hash) => record.hashes.push(hash),
            Err(error) => *failure = Some(error.context(format!("in tick {tick}"))),
        }
        record.heap.measure(tick, *ticks);
    });
}
