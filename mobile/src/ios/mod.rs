//! The iOS entry point, and what Bevy needs of UIKit.

mod scene;

use std::{env, io};

use bevy::{
    ecs::system::NonSendMarker,
    log::{BoxedLayer, tracing_subscriber::fmt},
    prelude::*,
    render::settings::WgpuSettings,
    window::RawHandleWrapper,
};
use objc2::rc::Retained;
use objc2_foundation::MainThreadMarker;
use objc2_ui_kit::{UIApplication, UIEdgeInsets, UIView, UIWindow};
use raw_window_handle::RawWindowHandle;
use steerlib_demo::SafeArea;

use crate::launch::{Launch, MEASURE};

/// Called by the Xcode project's `main`. Never returns: winit hands the thread to `UIApplicationMain`.
// SAFETY: nothing else in the app has this name.
#[unsafe(no_mangle)]
extern "C" fn start_app() {
    // SAFETY: no handler is installed. A Rust `main` does the same, and without it the first line that is
    // logged after the launcher has stopped reading would end the app.
    unsafe { libc::signal(libc::SIGPIPE, libc::SIG_IGN) };
    scene::register_delegate();
    let measure = env::var_os(MEASURE).is_some();
    // The home is the app's own container, whose top level it may not write to.
    let data_folder = env::home_dir().map(|home| home.join("Library"));
    let mut app =
        Launch { measure, data_folder, gpu: WgpuSettings::default(), log_layer: standard_error }.app();
    if measure {
        app.add_systems(Startup, keep_screen_on);
    }
    app.add_observer(show_window).add_systems(First, read_safe_area).run();
}

/// On iOS, Bevy writes only to the system's log. The launcher reads standard error, where panics go too.
fn standard_error(_: &mut App) -> Option<BoxedLayer> {
    Some(Box::new(fmt::layer().with_ansi(false).with_writer(io::stderr)))
}

/// A system, because there is no application object until winit has started.
fn keep_screen_on(_: NonSendMarker) {
    let Some(main_thread) = MainThreadMarker::new() else { return };
    // SAFETY: this sets a plain property, on the main thread.
    unsafe { UIApplication::sharedApplication(main_thread).setIdleTimerDisabled(true) };
}

/// An observer, not a system: Bevy runs no more frames until the window is drawn, which takes a scene.
fn show_window(added: On<Add, RawHandleWrapper>, handles: Query<&RawHandleWrapper>) {
    match handles.get(added.entity).ok().and_then(ui_window) {
        Some(window) => scene::show(window),
        None => error!("winit's view has no UIWindow to attach to the scene, so the screen will stay black"),
    }
}

/// The marker keeps this on the main thread. UIKit's points are Bevy's logical pixels.
fn read_safe_area(_: NonSendMarker, handle: Single<&RawHandleWrapper>, mut area: ResMut<SafeArea>) {
    let Some(window) = ui_window(&handle) else { return };
    let UIEdgeInsets { left, top, right, bottom } = window.safeAreaInsets();
    let [left, top, right, bottom] = [left, top, right, bottom].map(|points| points as f32);
    area.set_if_neq(SafeArea { left, top, right, bottom });
}

/// The window that holds winit's view, or `None` off the main thread.
fn ui_window(handle: &RawHandleWrapper) -> Option<Retained<UIWindow>> {
    MainThreadMarker::new()?;
    let RawWindowHandle::UiKit(raw) = handle.get_window_handle() else { return None };
    // SAFETY: the pointer is to a `UIView`, which `handle` keeps alive, and this is the main thread.
    let view = unsafe { raw.ui_view.cast::<UIView>().as_ref() };
    view.window()
}
