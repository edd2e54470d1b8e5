//! The Android entry point.

mod activity;
mod back;
mod gpu;
mod java;
mod safe_area;

use bevy::{
    android::{
        ANDROID_APP,
        android_activity::{AndroidApp, WindowManagerFlags},
    },
    prelude::*,
};
use jni::{JValue, jni_sig, jni_str};

use crate::launch::{Launch, MEASURE};

/// The attribute adds `android_main`, which the activity calls on a thread of its own.
#[bevy_main]
fn main() {
    let android = ANDROID_APP.get().expect("`bevy_main` sets this first");
    let measure = asks_to_measure(android).expect("cannot read the activity's intent");
    if measure {
        android.set_window_flags(WindowManagerFlags::KEEP_SCREEN_ON, WindowManagerFlags::empty());
    }
    // Bevy's log goes to standard error already, which android-activity passes on to logcat.
    let launch = Launch {
        measure,
        data_folder: android.internal_data_path(),
        gpu: gpu::settings(),
        log_layer: |_| None,
    };
    let exit = launch.app().add_plugins((back::plugin, gpu::plugin, safe_area::plugin)).run();
    activity::end_process(exit.is_error().into());
}

fn asks_to_measure(android: &AndroidApp) -> jni::errors::Result<bool> {
    java::with_activity(android, |env, activity| {
        let intent = env
            .call_method(activity, jni_str!("getIntent"), jni_sig!("()Landroid/content/Intent;"), &[])?
            .l()?;
        let name = env.new_string(MEASURE)?;
        let arguments = [JValue::Object(&name), JValue::Bool(false)];
        env.call_method(&intent, jni_str!("getBooleanExtra"), jni_sig!("(Ljava/lang/String;Z)Z"), &arguments)?
            .z()
    })
}
