//! One run of the game, through Bevy's own loop of frames and ticks.

use crate::{arena, heap::Heap, invariants::InvariantChecker, random_edits::RandomEdits};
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
        .add_systems(FixedPreUpdate, (edit, arena::drift).chain().run_if(is_running))
        .add_systems(FixedPostUpdate, check.run_if(is_running));
    // With so few agents, handing systems to other threads costs more than running them.
    for (_, schedule) in app.world_mut().resource_mut::<Schedules>().iter_mut() {
        schedule.set_executor(SingleThreadedExecutor::new());
    }
    app
}

/// Plays for `ticks`, in frames of none to four ticks whose lengths depend on `frame_seed`.
pub fn play(app: &mut App, ticks: u32, frame_seed: u64) -> Result<Record> {
    let mut frames = AgentRng::new(frame_seed, 0);
    let record = Record { hashes: Vec::with_capacity(ticks as usize), ..default() };
    app.insert_resource(Run { ticks, record, ..default() });
    while app.world().resource::<Run>().is_running() {
        let frame = Duration::from_millis(frames.random_range(0..60));
        app.insert_resource(TimeUpdateStrategy::ManualDuration(frame)).update();
    }
    let Run { record, checker, failure, .. } = std::mem::take(&mut *app.world_mut().resource_mut());
    let summary = app.world_mut().remove_resource().as_ref().map(RandomEdits::summary).unwrap_or_default();
    failure.map_or(Ok(Record { steps: checker.steps, summary, ..record }), Err)
}

fn edit(world: &mut World) {
    if !world.contains_resource::<RandomEdits>() {
        let edits = RandomEdits::start(world);
        world.insert_resource(edits);
    }
    world.resource_scope(|world, mut edits: Mut<RandomEdits>| edits.apply(world));
}

fn check(world: &mut World) {
    world.resource_scope(|world, mut run: Mut<Run>| {
        let Run { ticks, checker, record, failure } = &mut *run;
        let tick = record.hashes.len() as u32;
        match world.resource_scope(|world, edits: Mut<RandomEdits>| checker.check(world, &edits.moved)) {
            Ok(hash) => record.hashes.push(hash),
            Err(error) => *failure = Some(error.context(format!("in tick {tick}"))),
        }
        record.heap.measure(tick, *ticks);
    });
}
