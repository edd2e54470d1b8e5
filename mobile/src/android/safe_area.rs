//! Reads the safe area from the window's insets.
//!
//! `AndroidApp::content_rect` will not do: from Android 15 an app's content runs under the system bars.

use std::{
    sync::{Mutex, PoisonError},
    time::Duration,
};

use bevy::{android::ANDROID_APP, prelude::*, time::common_conditions::on_real_timer};
use jni::{Env, errors::Result, jni_sig, jni_str, objects::JObject};
use steerlib_demo::SafeArea;

use super::java;

/// Nothing tells Bevy when the insets change, so it asks this often.
const INTERVAL: Duration = Duration::from_millis(200);

/// Left, top, right and bottom, in physical pixels.
type Insets = [i32; 4];

/// Written by Java's main thread, taken by Bevy.
static ANSWER: Mutex<Option<Insets>> = Mutex::new(None);

pub(super) fn plugin(app: &mut App) {
    app.add_systems(PreUpdate, (ask.run_if(on_real_timer(INTERVAL)), apply));
}

/// Views belong to Java's main thread. Waiting for it could deadlock, since at times it waits for Bevy.
fn ask() {
    let Some(app) = ANDROID_APP.get() else { return };
    app.run_on_java_main_thread(Box::new(move || match java::with_activity(app, read) {
        Ok(insets) => *ANSWER.lock().unwrap_or_else(PoisonError::into_inner) = insets,
        Err(error) => warn_once!("cannot read the window's insets: {error}"),
    }));
}

fn apply(window: Single<&Window>, mut area: ResMut<SafeArea>) {
    let Some(insets) = ANSWER.lock().unwrap_or_else(PoisonError::into_inner).take() else { return };
    let [left, top, right, bottom] = insets.map(|pixels| pixels as f32 / window.scale_factor());
    area.set_if_neq(SafeArea { left, top, right, bottom });
}

/// `None` until the activity's window is attached.
fn read(env: &mut Env, activity: &JObject) -> Result<Option<Insets>> {
    let mut get = |from: &JObject, name, signature| env.call_method(from, name, signature, &[])?.l();
    let window = get(activity, jni_str!("getWindow"), jni_sig!("()Landroid/view/Window;"))?;
    let view = get(&window, jni_str!("getDecorView"), jni_sig!("()Landroid/view/View;"))?;
    let insets = get(&view, jni_str!("getRootWindowInsets"), jni_sig!("()Landroid/view/WindowInsets;"))?;
    if insets.is_null() {
        return Ok(None);
    }
    // These cover the bars and the cut-out. They are deprecated, but what replaces them needs Android 11.
    let mut edge = |name| env.call_method(&insets, name, jni_sig!("()I"), &[])?.i();
    Ok(Some([
        edge(jni_str!("getSystemWindowInsetLeft"))?,
        edge(jni_str!("getSystemWindowInsetTop"))?,
        edge(jni_str!("getSystemWindowInsetRight"))?,
        edge(jni_str!("getSystemWindowInsetBottom"))?,
    ]))
}
