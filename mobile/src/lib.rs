//! The SteerLib demo as a phone app: the entry points, and what a phone needs that Bevy does not provide.

#![cfg(any(target_os = "ios", target_os = "android"))]

#[cfg(target_os = "android")]
#[expect(unsafe_code, reason = "the boundary with Java")]
mod android;
#[cfg(target_os = "ios")]
#[expect(unsafe_code, reason = "the boundary with UIKit")]
mod ios;
mod pacing;

use bevy::{prelude::*, window::WindowMode};
use std::path::PathBuf;
use steerlib_demo::{DemoPlugin, ResumePlugin};

/// The app that both entry points run, each with its own plugin added. It keeps its save in `data_folder`.
fn app(data_folder: Option<PathBuf>) -> App {
    let window = Window {
        title: "SteerLib".into(),
        // Naming a monitor makes winit set the window's screen, which on iOS is the scene's to decide.
        mode: WindowMode::BorderlessFullscreen(MonitorSelection::Current),
        resizable: false,
        prefers_status_bar_hidden: true,
        prefers_home_indicator_hidden: true,
        ..default()
    };
    let mut app = App::new();
    app.add_plugins((
        DefaultPlugins.set(WindowPlugin { primary_window: Some(window), ..default() }),
        pacing::plugin,
        DemoPlugin::default(),
    ));
    if let Some(folder) = data_folder {
        app.add_plugins(ResumePlugin { path: folder.join("demo.save") });
    }
    app
}
