//! Averages the frame rate and the length of a steering tick.

use std::time::Duration;

use bevy::{diagnostic::DiagnosticsStore, platform::time::Instant, prelude::*, time::TimeUpdateStrategy};
use bevy_steerlib::SteeringDiagnosticsPlugin;

use crate::platform::idle::Idle;

/// Figures are means over this long, which keeps them still enough to read.
const PERIOD: Duration = Duration::from_millis(500);

/// The latest figures, each `None` when there was nothing to measure.
#[derive(Resource, Default)]
pub(crate) struct Timing {
    pub frames_per_second: Option<f64>,
    pub milliseconds_per_tick: Option<f64>,
}

/// The period in progress.
#[derive(Default)]
struct Period {
    /// `None` for the first.
    began: Option<Instant>,
    frames: u32,
    elapsed: Duration,
}

pub(crate) fn plugin(app: &mut App) {
    app.add_plugins(SteeringDiagnosticsPlugin::default())
        .init_resource::<Timing>()
        .add_systems(Update, average);
}

fn average(
    time: Res<Time<Real>>,
    clock: Res<TimeUpdateStrategy>,
    idle: Res<Idle>,
    store: Res<DiagnosticsStore>,
    mut period: Local<Period>,
    mut timing: ResMut<Timing>,
) {
    // The first frame after a sleep is as long as the sleep.
    if idle.0 {
        return;
    }
    period.frames += 1;
    period.elapsed += time.delta();
    if period.elapsed < PERIOD {
        return;
    }
    let next = Period { began: Some(Instant::now()), ..default() };
    let Period { began, frames, elapsed } = std::mem::replace(&mut *period, next);
    // A screenshot advances the clock manually, and then there is no frame rate to speak of.
    let live = matches!(*clock, TimeUpdateStrategy::Automatic);
    timing.frames_per_second = live.then(|| f64::from(frames) / elapsed.as_secs_f64());

    let history =
        store.get(&SteeringDiagnosticsPlugin::TICK).into_iter().flat_map(|ticks| ticks.measurements());
    let ticks: Vec<_> = history.filter(|tick| Some(tick.time) > began).map(|tick| tick.value).collect();
    timing.milliseconds_per_tick =
        (!ticks.is_empty()).then(|| ticks.iter().sum::<f64>() / ticks.len() as f64);
}
