//! Sets the speed of the clock, and stops it while the app is in the background, so that it comes back with no jump.

use std::time::Duration;

use bevy::{prelude::*, time::TimeSystems, window::AppLifecycle};

/// A frame longer than this slows the simulation down, so a crowd too large for the machine still
/// leaves the controls usable.
pub(crate) const LONGEST_FRAME: Duration = Duration::from_millis(70);
/// The renderer hands Bevy its time late, so the long frame can be any of the first few after waking.
const SETTLING_FRAMES: u8 = 3;
const FAST_SPEED: f32 = 4.0;

/// Whether the user has asked for the clock to run [`FAST_SPEED`] times as fast.
#[derive(Resource, Default)]
pub(crate) struct FastForward(pub bool);

impl FastForward {
    /// Simulated seconds for each real one.
    pub fn speed(&self) -> f32 {
        if self.0 { FAST_SPEED } else { 1.0 }
    }
}

#[derive(Default)]
struct Sleep {
    suspended: bool,
    frames_left: u8,
}

pub(crate) fn plugin(app: &mut App) {
    app.init_resource::<FastForward>().add_systems(First, hold_clock.before(TimeSystems));
}

/// It sets the speed and not the pause, which belongs to the user's button.
fn hold_clock(
    mut changes: MessageReader<AppLifecycle>,
    mut time: ResMut<Time<Virtual>>,
    fast_forward: Res<FastForward>,
    mut sleep: Local<Sleep>,
) {
    for change in changes.read() {
        sleep.suspended = matches!(change, AppLifecycle::WillSuspend | AppLifecycle::Suspended);
        if sleep.suspended {
            sleep.frames_left = SETTLING_FRAMES;
        }
    }
    time.set_relative_speed(if sleep.frames_left > 0 { 0.0 } else { fast_forward.speed() });
    if !sleep.suspended {
        sleep.frames_left = sleep.frames_left.saturating_sub(1);
    }
}
