//! One playing of the game, through Bevy's own loop of frames and ticks.

use crate::{arena, heap::Heap, mischief::Mischief, referee::Referee};
use anyhow::{Error, Result};
use bevy::{
    ecs::schedule::SingleThreadedExecutor,
    prelude::*,
    time::{TimePlugin, TimeUpdateStrategy},
};
use bevy_steerlib::prelude::*;
use rand::RngExt;
use std::time::Duration;

/// What came of a playing.
#[derive(Default)]
pub struct Record {
    /// One for each tick.
    pub digests: Vec<u64>,
    pub heap: Heap,
    pub steps: u64,
    pub deeds: String,
}

#[derive(Resource, Default)]
struct Playing {
    ticks: u32,
    referee: Referee,
    record: Record,
    fault: Option<Error>,
}

impl Playing {
    fn is_on(&self) -> bool {
        self.fault.is_none() && self.record.digests.len() < self.ticks as usize
    }
}

pub fn app(seed: u64) -> App {
    let is_on = |playing: Res<Playing>| playing.is_on();
    let mut app = App::new();
    app.add_plugins((TaskPoolPlugin::default(), TimePlugin))
        .add_plugins(SteeringPlugin::default().with_seed(seed).with_tick_rate(60.0))
        .add_systems(FixedPreUpdate, (act, arena::drift).chain().run_if(is_on))
        .add_systems(FixedPostUpdate, judge.run_if(is_on));
    // With so few agents, handing systems to other threads costs more than running them.
    for (_, schedule) in app.world_mut().resource_mut::<Schedules>().iter_mut() {
        schedule.set_executor(SingleThreadedExecutor::new());
    }
    app
}

/// Plays for `ticks`, in frames of none to four ticks whose lengths depend on `frame_seed`.
pub fn play(app: &mut App, ticks: u32, frame_seed: u64) -> Result<Record> {
    let mut frames = AgentRng::new(frame_seed, 0);
    let record = Record { digests: Vec::with_capacity(ticks as usize), ..default() };
    app.insert_resource(Playing { ticks, record, ..default() });
    while app.world().resource::<Playing>().is_on() {
        let frame = Duration::from_millis(frames.random_range(0..60));
        app.insert_resource(TimeUpdateStrategy::ManualDuration(frame)).update();
    }
    let Playing { record, referee, fault, .. } = std::mem::take(&mut *app.world_mut().resource_mut());
    let deeds = app.world_mut().remove_resource().as_ref().map(Mischief::summary).unwrap_or_default();
    fault.map_or(Ok(Record { steps: referee.steps, deeds, ..record }), Err)
}

fn act(world: &mut World) {
    if !world.contains_resource::<Mischief>() {
        let mischief = Mischief::start(world);
        world.insert_resource(mischief);
    }
    world.resource_scope(|world, mut mischief: Mut<Mischief>| mischief.act(world));
}

fn judge(world: &mut World) {
    world.resource_scope(|world, mut playing: Mut<Playing>| {
        let Playing { ticks, referee, record, fault } = &mut *playing;
        let tick = record.digests.len() as u32;
        match world.resource_scope(|world, mischief: Mut<Mischief>| referee.judge(world, &mischief.moved)) {
            Ok(digest) => record.digests.push(digest),
            Err(error) => *fault = Some(error.context(format!("in tick {tick}"))),
        }
        record.heap.measure(tick, *ticks);
    });
}
