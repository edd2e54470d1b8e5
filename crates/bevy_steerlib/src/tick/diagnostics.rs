//! Reports the cost of steering through Bevy's diagnostics.

use crate::{
    agent::Agent,
    runtime::{AddToTick, SharedBatches, SteeringSystems, TickSchedule},
};
use bevy::{
    diagnostic::{Diagnostic, DiagnosticPath, Diagnostics, RegisterDiagnostic},
    platform::time::Instant,
    prelude::*,
};
use std::sync::atomic::Ordering::Relaxed;

/// Measures the length of every tick and of each of its [stages](SteeringSystems), and counts the agents.
///
/// Times are wall-clock milliseconds. They include the game's own systems in a stage, and any that Bevy happens to
/// run in the meantime. Measuring never changes how anyone moves.
///
/// ```
/// # use bevy::{diagnostic::{DiagnosticsStore, LogDiagnosticsPlugin}, prelude::*};
/// # use bevy_steerlib::{SteeringDiagnosticsPlugin, prelude::*};
/// App::new()
///     .add_plugins((MinimalPlugins, SteeringPlugin::default()))
///     .add_plugins((SteeringDiagnosticsPlugin::default(), LogDiagnosticsPlugin::default()));
///
/// fn milliseconds_per_tick(store: &DiagnosticsStore) -> Option<f64> {
///     store.get(&SteeringDiagnosticsPlugin::TICK)?.average()
/// }
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct SteeringDiagnosticsPlugin;

impl SteeringDiagnosticsPlugin {
    /// The number of [`Agent`]s, measured every frame.
    pub const AGENTS: DiagnosticPath = DiagnosticPath::const_new("steering/agents");
    /// The batches of work in a tick that went to another thread. It is 0 for a small crowd, and with one thread.
    pub const SHARED_BATCHES: DiagnosticPath = DiagnosticPath::const_new("steering/shared_batches");
    /// The time of a whole tick, which is the sum of its stages.
    pub const TICK: DiagnosticPath = DiagnosticPath::const_new("steering/tick");
    /// The time of [`SteeringSystems::Prepare`].
    pub const PREPARE: DiagnosticPath = DiagnosticPath::const_new("steering/tick/prepare");
    /// The time of [`SteeringSystems::Neighbours`].
    #[doc(alias = "NEIGHBORS")]
    pub const NEIGHBOURS: DiagnosticPath = DiagnosticPath::const_new("steering/tick/neighbours");
    /// The time of [`SteeringSystems::Forces`].
    pub const FORCES: DiagnosticPath = DiagnosticPath::const_new("steering/tick/forces");
    /// The time of [`SteeringSystems::Blend`].
    pub const BLEND: DiagnosticPath = DiagnosticPath::const_new("steering/tick/blend");
    /// The time of [`SteeringSystems::Avoid`].
    pub const AVOID: DiagnosticPath = DiagnosticPath::const_new("steering/tick/avoid");
    /// The time of [`SteeringSystems::Integrate`].
    pub const INTEGRATE: DiagnosticPath = DiagnosticPath::const_new("steering/tick/integrate");
    /// The time of [`SteeringSystems::Sync`].
    pub const SYNC: DiagnosticPath = DiagnosticPath::const_new("steering/tick/sync");
}

/// The stages in the order that they run.
static STAGES: [(SteeringSystems, DiagnosticPath); 7] = [
    (SteeringSystems::Prepare, SteeringDiagnosticsPlugin::PREPARE),
    (SteeringSystems::Neighbours, SteeringDiagnosticsPlugin::NEIGHBOURS),
    (SteeringSystems::Forces, SteeringDiagnosticsPlugin::FORCES),
    (SteeringSystems::Blend, SteeringDiagnosticsPlugin::BLEND),
    (SteeringSystems::Avoid, SteeringDiagnosticsPlugin::AVOID),
    (SteeringSystems::Integrate, SteeringDiagnosticsPlugin::INTEGRATE),
    (SteeringSystems::Sync, SteeringDiagnosticsPlugin::SYNC),
];

/// When each stage of this tick began.
#[derive(Resource)]
struct Starts([Instant; STAGES.len()]);

/// The gap before the stage with this index, or after the last.
#[derive(SystemSet, Clone, Debug, PartialEq, Eq, Hash)]
struct Gap(usize);

impl Plugin for SteeringDiagnosticsPlugin {
    fn build(&self, app: &mut App) {
        for path in STAGES.iter().map(|(_, path)| path.clone()).chain([Self::TICK]) {
            app.register_diagnostic(Diagnostic::new(path).with_suffix("ms"));
        }
        app.register_diagnostic(Diagnostic::new(Self::AGENTS).with_smoothing_factor(0.0));
        app.register_diagnostic(Diagnostic::new(Self::SHARED_BATCHES));
        app.add_systems(Update, count);
        time_ticks(app);
    }

    /// Tries again, in case [`SteeringPlugin`](crate::SteeringPlugin) was added after this one.
    fn finish(&self, app: &mut App) {
        time_ticks(app);
        if !app.world().contains_resource::<Starts>() {
            warn!("SteeringDiagnosticsPlugin has no ticks to time: add SteeringPlugin");
        }
    }
}

/// Puts one system in each gap between the stages, as soon as their schedule is known.
fn time_ticks(app: &mut App) {
    if app.world().contains_resource::<Starts>() || !app.world().contains_resource::<TickSchedule>() {
        return;
    }
    app.insert_resource(Starts([Instant::now(); STAGES.len()]));
    for (index, &(stage, _)) in STAGES.iter().enumerate() {
        let start = move |mut starts: ResMut<Starts>| starts.0[index] = Instant::now();
        app.add_to_tick(start.in_set(Gap(index)).before(stage));
        app.configure_tick(Gap(index + 1).after(stage));
    }
    app.add_to_tick(report.in_set(Gap(STAGES.len())));
}

fn report(starts: Res<Starts>, shared: Res<SharedBatches>, time: Res<Time>, mut diagnostics: Diagnostics) {
    // A tick of no length was skipped, and would drag the means down.
    if time.delta_secs() == 0.0 {
        return;
    }
    let batches = shared.0.swap(0, Relaxed);
    diagnostics.add_measurement(&SteeringDiagnosticsPlugin::SHARED_BATCHES, || batches as f64);
    let (now, Starts(starts)) = (Instant::now(), &*starts);
    let milliseconds = |start: Instant, end: Instant| (end - start).as_secs_f64() * 1000.0;
    for (index, (_, path)) in STAGES.iter().enumerate() {
        let end = starts.get(index + 1).copied().unwrap_or(now);
        diagnostics.add_measurement(path, || milliseconds(starts[index], end));
    }
    diagnostics.add_measurement(&SteeringDiagnosticsPlugin::TICK, || milliseconds(starts[0], now));
}

fn count(agents: Query<(), With<Agent>>, mut diagnostics: Diagnostics) {
    diagnostics.add_measurement(&SteeringDiagnosticsPlugin::AGENTS, || agents.count() as f64);
}
