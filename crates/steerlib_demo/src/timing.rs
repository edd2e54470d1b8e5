//! Measures the frame rate and the length of a steering tick.

use std::time::Duration;

use bevy::{platform::time::Instant, prelude::*, time::TimeUpdateStrategy};
use bevy_steerlib::prelude::*;

/// Figures are means over this long, which keeps them still enough to read.
const PERIOD: Duration = Duration::from_millis(500);

/// The latest figures, each `None` when there was nothing to measure.
#[derive(Resource, Default)]
pub(crate) struct Timing {
    pub frames_per_second: Option<f64>,
    /// From before [`SteeringSystems::Prepare`] to after [`SteeringSystems::Sync`].
    pub tick: Option<Duration>,
}

/// What has been counted in the present period.
#[derive(Resource, Default)]
struct Tally {
    frames: u32,
    elapsed: Duration,
    ticks: u32,
    ticking: Duration,
    tick_began: Option<Instant>,
}

pub(crate) fn plugin(app: &mut App) {
    app.init_resource::<Timing>()
        .init_resource::<Tally>()
        .add_systems(
            FixedUpdate,
            (begin_tick.before(SteeringSystems::Prepare), end_tick.after(SteeringSystems::Sync)),
        )
        .add_systems(Update, end_frame);
}

fn begin_tick(mut tally: ResMut<Tally>) {
    tally.tick_began = Some(Instant::now());
}

fn end_tick(mut tally: ResMut<Tally>) {
    if let Some(began) = tally.tick_began.take() {
        tally.ticks += 1;
        tally.ticking += began.elapsed();
    }
}

fn end_frame(
    time: Res<Time<Real>>,
    clock: Res<TimeUpdateStrategy>,
    mut tally: ResMut<Tally>,
    mut timing: ResMut<Timing>,
) {
    tally.frames += 1;
    tally.elapsed += time.delta();
    if tally.elapsed < PERIOD {
        return;
    }
    let Tally { frames, elapsed, ticks, ticking, .. } = std::mem::take(&mut *tally);
    // A screenshot winds the clock by hand, and then there is no frame rate to speak of.
    let live = matches!(*clock, TimeUpdateStrategy::Automatic);
    timing.frames_per_second = live.then(|| f64::from(frames) / elapsed.as_secs_f64());
    timing.tick = ticking.checked_div(ticks);
}
