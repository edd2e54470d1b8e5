//! Ends the process with the activity.
//!
//! android-activity's `onDestroy` waits for the event loop to end, and winit ignores the request, so the app
//! would hang. Nor could the process serve another launch: winit allows one event loop to a process.

use std::ffi::{c_int, c_void};

use bevy::android::android_activity::ndk_sys::ANativeActivity;

unsafe extern "C" {
    /// android-activity's entry point, which sets the activity's callbacks and starts `android_main`.
    fn ANativeActivity_onCreate(activity: *mut ANativeActivity, state: *const c_void, size: usize);
}

/// The manifest names this as the library's entry point.
// SAFETY: nothing else in the app has this name.
#[unsafe(no_mangle)]
unsafe extern "C" fn create_activity(activity: *mut ANativeActivity, state: *const c_void, size: usize) {
    // SAFETY: the arguments are Android's own, passed on unchanged. It lets the entry point write to
    // `callbacks`, which it reads only on this thread.
    unsafe {
        ANativeActivity_onCreate(activity, state, size);
        (*(*activity).callbacks).onDestroy = Some(on_destroy);
    }
}

/// The scene is saved by now: Android takes the window first, and waits for the frame that suspends the app.
extern "C" fn on_destroy(_: *mut ANativeActivity) {
    end_process(0);
}

/// Not `process::exit`, which would run the system libraries' destructors under threads that still use them.
pub(super) fn end_process(code: c_int) -> ! {
    // SAFETY: it runs none of the process's code, and so may be called at any time.
    unsafe { libc::_exit(code) }
}
