//! Sleeps between frames, and all but stops while the app is suspended.
//!
//! `WinitSettings::mobile()` goes by focus, and drops to one frame a second without it: a slide show
//! in split screen or behind a dialogue box. This goes by the life cycle instead.

use std::time::Duration;

use bevy::{
    prelude::*,
    window::AppLifecycle,
    winit::{UpdateMode, WinitSettings},
};

const RUNNING: UpdateMode = UpdateMode::Reactive {
    wait: Duration::from_nanos(1_000_000_000 / 60),
    react_to_device_events: false,
    react_to_user_events: false,
    // Bevy skips a tick until the last redraw has been reported, and UIKit picks its own time for that,
    // so there the report must start the frame. On Android, reacting would let a drag run at 120 Hz.
    react_to_window_events: cfg!(target_os = "ios"),
};

/// Bevy runs no frames while suspended, but its timer still wakes the processor.
const SUSPENDED: UpdateMode = UpdateMode::Reactive {
    // Not `Duration::MAX`: that overflows the deadline, and the loop spins on the old one.
    wait: Duration::from_secs(1),
    react_to_device_events: false,
    react_to_user_events: false,
    // The redraw that follows a resume starts the first frame.
    react_to_window_events: true,
};

pub(crate) fn plugin(app: &mut App) {
    app.insert_resource(paced(RUNNING)).add_systems(Last, follow_life_cycle);
}

fn follow_life_cycle(mut changes: MessageReader<AppLifecycle>, mut settings: ResMut<WinitSettings>) {
    if let Some(&latest) = changes.read().last() {
        *settings = paced(if latest == AppLifecycle::Suspended { SUSPENDED } else { RUNNING });
    }
}

fn paced(mode: UpdateMode) -> WinitSettings {
    WinitSettings { focused_mode: mode, unfocused_mode: mode }
}
