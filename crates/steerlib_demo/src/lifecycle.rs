//! Stops the clock while the app is in the background, so that it comes back with no jump.

use bevy::{prelude::*, time::TimeSystems, window::AppLifecycle};

/// The renderer hands Bevy its time late, so the long frame can be any of the first few after waking.
const SETTLING_FRAMES: u8 = 3;

#[derive(Default)]
struct Sleep {
    suspended: bool,
    frames_left: u8,
}

pub(crate) fn plugin(app: &mut App) {
    app.add_systems(First, hold_clock.before(TimeSystems));
}

/// It sets the speed and not the pause, which belongs to the user's button.
fn hold_clock(
    mut changes: MessageReader<AppLifecycle>,
    mut time: ResMut<Time<Virtual>>,
    mut sleep: Local<Sleep>,
) {
    for change in changes.read() {
        sleep.suspended = matches!(change, AppLifecycle::WillSuspend | AppLifecycle::Suspended);
        if sleep.suspended {
            sleep.frames_left = SETTLING_FRAMES;
        }
    }
    time.set_relative_speed(if sleep.frames_left > 0 { 0.0 } else { 1.0 });
    if !sleep.suspended {
        sleep.frames_left = sleep.frames_left.saturating_sub(1);
    }
}
