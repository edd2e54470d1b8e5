//! Makes Back leave the app, as Home does. winit reports the key as handled, so Android does nothing with it.

use bevy::{android::ANDROID_APP, input::keyboard::Key, prelude::*};
use jni::{JValue, jni_sig, jni_str};

use super::java;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, leave.run_if(|keys: Res<ButtonInput<Key>>| keys.just_released(Key::BrowserBack)));
}

fn leave() {
    let Some(app) = ANDROID_APP.get() else { return };
    app.run_on_java_main_thread(Box::new(move || {
        let outcome = java::with_activity(app, |env, activity| {
            env.call_method(activity, jni_str!("moveTaskToBack"), jni_sig!("(Z)Z"), &[JValue::Bool(true)])?
                .z()
        });
        if let Err(error) = outcome {
            warn!("cannot move the app to the background: {error}");
        }
    }));
}
