//! A scenario in an app that has the plugin and nothing else.

mod activity;
mod registry;

pub use registry::{AgentRegistry, AgentState, Event, EventKind};

use anyhow::{Context, Result, ensure};
use bevy::{
    app::FixedMain,
    ecs::schedule::SingleThreadedExecutor,
    prelude::*,
    tasks::{ComputeTaskPool, TaskPoolBuilder},
};
use bevy_steerlib::{prelude::*, steerlib::Space};
use std::{
    path::{Path, PathBuf},
    time::{Duration, Instant},
};

pub struct Simulation {
    app: App,
    file: PathBuf,
    scenario: Scenario,
    cost: Option<Duration>,
    agents: Vec<AgentState>,
}

/// The crowd at the start, or after a tick.
pub struct Frame<'a> {
    pub tick: u64,
    /// In simulated seconds.
    pub time: f64,
    /// How long the tick took to compute. The first frame of a run has none.
    pub cost: Option<Duration>,
    pub space: Space,
    pub ground: &'a Ground,
    /// The living agents, in the order of their ids.
    pub agents: &'a [AgentState],
    /// What happened in the tick. At the start, the spawning of the scenario or of the save.
    pub events: &'a [Event],
    /// Every group that has had an agent, in the order of their first agents.
    pub groups: &'a [Group],
}

impl Simulation {
    /// Loads and spawns `file`, with the `overrides` of `--set`, and another `seed` if one is given.
    pub fn start(file: &Path, overrides: &[String], seed: Option<u64>, threads: usize) -> Result<Self> {
        let mut app = headless_app(threads);
        let mut scenario = load(file, overrides, &app)?;
        if let Some(seed) = seed {
            scenario = scenario.with_seed(seed);
        }
        scenario.start(app.world_mut())?;
        Ok(Self::new(app, file, scenario))
    }

    /// Loads `file`, and carries on from its saved `state`. A `seed` must be the one that it was started with.
    pub fn resume(
        file: &Path,
        overrides: &[String],
        state: &Path,
        seed: Option<u64>,
        threads: usize,
    ) -> Result<Self> {
        let (mut app, context) =
            (headless_app(threads), || format!("cannot resume from {}", state.display()));
        let (scenario, state) =
            (load(file, overrides, &app)?, SteeringState::load(state).with_context(context)?);
        app.insert_resource(AgentRegistry::at(state.ticks()));
        scenario.resume(&state, app.world_mut()).with_context(context)?;
        let saved = app.world().resource::<SteeringSettings>().seed;
        ensure!(seed.is_none_or(|seed| seed == saved), "{}: it was started with --seed {saved}", context());
        Ok(Self::new(app, file, scenario.with_seed(saved)))
    }

    fn new(mut app: App, file: &Path, scenario: Scenario) -> Self {
        // The first rows need heights, and come before any tick.
        Ground::refresh(app.world_mut());
        Self { app, file: file.into(), scenario, cost: None, agents: Vec::new() }
    }

    /// Runs the fixed schedules once, with the clocks as Bevy's own loop would set them.
    pub fn tick(&mut self) {
        let world = self.app.world_mut();
        world.resource_mut::<AgentRegistry>().begin_tick();
        let mut fixed = world.resource_mut::<Time<Fixed>>();
        let timestep = fixed.timestep();
        fixed.advance_by(timestep);
        let time = fixed.as_generic();
        *world.resource_mut::<Time>() = time;

        let start = Instant::now();
        world.run_schedule(FixedMain);
        self.cost = Some(start.elapsed());
        // With no frames to do it, the record of removed components would grow for ever.
        world.clear_trackers();
    }

    /// Reads every agent out of the world.
    pub fn frame(&mut self) -> Frame<'_> {
        let space = self.scenario.bounds().space();
        registry::sample(self.app.world_mut(), space, &mut self.agents);
        let registry = self.registry();
        Frame {
            tick: registry.tick(),
            time: self.time(),
            cost: self.cost,
            space,
            ground: self.app.world().resource(),
            agents: &self.agents,
            events: registry.events(),
            groups: registry.groups(),
        }
    }

    /// Simulated seconds so far. Bevy's clock rounds each step to nanoseconds, and would miss whole seconds.
    pub fn time(&self) -> f64 {
        self.registry().tick() as f64 / self.scenario.tick_rate()
    }

    /// To the nearest.
    pub fn ticks_in(&self, seconds: f64) -> u64 {
        (seconds * self.scenario.tick_rate()).round() as u64
    }

    pub fn file(&self) -> &Path {
        &self.file
    }

    pub fn scenario(&self) -> &Scenario {
        &self.scenario
    }

    pub fn registry(&self) -> &AgentRegistry {
        self.app.world().resource()
    }

    pub fn threads(&self) -> usize {
        self.app.world().resource::<SteeringSettings>().max_threads
    }

    pub fn world_mut(&mut self) -> &mut World {
        self.app.world_mut()
    }
}

fn load(file: &Path, overrides: &[String], app: &App) -> Result<Scenario> {
    Ok(Scenario::load_with(file, &overrides.iter().map(String::as_str).collect::<Vec<_>>(), app.world())?)
}

fn headless_app(threads: usize) -> App {
    ComputeTaskPool::get_or_init(|| TaskPoolBuilder::new().num_threads(threads).build());
    let mut settings = SteeringSettings::default();
    (settings.max_threads, settings.interpolate) = (threads, false);

    let mut app = App::new();
    app.init_resource::<Time>()
        .add_plugins((SteeringPlugin::default().with_settings(settings), registry::plugin));
    app.finish();
    app.cleanup();
    // The systems form a chain and share out their own work, so the other executor would only add waiting.
    for (_, schedule) in app.world_mut().resource_mut::<Schedules>().iter_mut() {
        schedule.set_executor(SingleThreadedExecutor::new());
    }
    app
}
