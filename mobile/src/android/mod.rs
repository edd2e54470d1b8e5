//! The Android entry point.

mod safe_area;

use std::process;

use bevy::{android::ANDROID_APP, prelude::*};

/// The attribute adds `android_main`, which the activity calls on a thread of its own.
#[bevy_main]
fn main() {
    let data_folder = ANDROID_APP.get().and_then(|app| app.internal_data_path());
    let exit = crate::app(data_folder).add_plugins(safe_area::plugin).run();
    // Android would reuse the process for the next launch, and winit allows one event loop to a process.
    process::exit(exit.is_error().into());
}
