//! Sleeps between frames, and all but stops while the app is suspended or has nothing new to draw.
//!
//! `WinitSettings::mobile()` goes by focus, and drops to one frame a second without it: a slide show
//! in split screen or behind a dialogue box. This goes by the life cycle and the demo's [`Idle`] instead.

use std::time::Duration;

use bevy::{
    prelude::*,
    window::{AppLifecycle, WindowEvent},
    winit::{UpdateMode, WinitSettings},
};
use steerlib_demo::Idle;

const RUNNING: UpdateMode = UpdateMode::Reactive {
    wait: Duration::from_nanos(1_000_000_000 / 60),
    react_to_device_events: false,
    react_to_user_events: false,
    // Bevy skips a tick until the last redraw has been reported, and UIKit picks its own time for that,
    // so there the report must start the frame. On Android, reacting would let a drag run at 120 Hz.
    react_to_window_events: cfg!(target_os = "ios"),
};

const WAITING: UpdateMode = UpdateMode::Reactive {
    // Long, because each expiry wakes the processor, and runs a frame unless the app is suspended.
    // Not `Duration::MAX`: that overflows the deadline, and the loop spins on the old one.
    wait: Duration::from_secs(60),
    react_to_device_events: false,
    react_to_user_events: false,
    // A touch, a rotation, or the redraw that follows a resume starts the next frame.
    react_to_window_events: true,
};

pub(crate) fn plugin(app: &mut App) {
    app.insert_resource(paced(RUNNING)).add_systems(Last, pace);
}

fn pace(
    mut events: MessageReader<WindowEvent>,
    idle: Res<Idle>,
    mut settings: ResMut<WinitSettings>,
    mut suspended: Local<bool>,
) {
    // `Idle` may not hear of this frame's events until after this has run.
    let is_idle = idle.0 && events.is_empty();
    for event in events.read() {
        if let WindowEvent::AppLifecycle(state) = event {
            *suspended = *state == AppLifecycle::Suspended;
        }
    }
    *settings = paced(if *suspended || is_idle { WAITING } else { RUNNING });
}

fn paced(mode: UpdateMode) -> WinitSettings {
    WinitSettings { focused_mode: mode, unfocused_mode: mode }
}
