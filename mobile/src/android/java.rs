//! Calling the activity's Java methods.

use bevy::android::android_activity::AndroidApp;
use jni::{Env, JavaVM, errors::Result, objects::JObject, refs::Global, sys::jobject};

/// Runs `call` on this thread, with the activity.
pub(super) fn with_activity<T>(
    app: &AndroidApp,
    call: impl FnOnce(&mut Env, &JObject) -> Result<T>,
) -> Result<T> {
    JavaVM::singleton()?.attach_current_thread(|env| {
        let activity: jobject = app.activity_as_ptr().cast();
        // SAFETY: this is a global reference that lasts as long as `app`, and the cast only borrows it.
        let activity = unsafe { env.as_cast_raw::<Global<JObject>>(&activity)? };
        call(env, &activity)
    })
}
