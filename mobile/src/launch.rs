//! The app that both entry points run.

use std::path::PathBuf;

use bevy::{
    log::{BoxedLayer, DEFAULT_FILTER, LogPlugin},
    prelude::*,
    render::{RenderPlugin, settings::WgpuSettings},
    window::WindowMode,
};
use steerlib_demo::{DemoPlugin, FrameReportPlugin, MeasurePlugin, ResumePlugin};

use crate::pacing;

/// Asks for a measurement: an environment variable on iOS, and a boolean extra of the intent on Android.
pub(crate) const MEASURE: &str = "STEERLIB_MEASURE";

/// What differs between the platforms, and between launches.
pub(crate) struct Launch {
    /// Whether to measure. A measurement neither resumes the save nor overwrites it.
    pub measure: bool,
    /// Where the save is kept.
    pub data_folder: Option<PathBuf>,
    pub gpu: WgpuSettings,
    /// Somewhere more for the log to go.
    pub log_layer: fn(&mut App) -> Option<BoxedLayer>,
}

impl Launch {
    pub fn app(self) -> App {
        // On iOS, winit warns of the order of its own events on every turn of the loop.
        let filter = format!("winit=error,{DEFAULT_FILTER}");
        let mut app = App::new();
        app.add_plugins((
            DefaultPlugins
                .set(LogPlugin { filter, custom_layer: self.log_layer, ..default() })
                .set(WindowPlugin { primary_window: Some(window()), ..default() })
                .set(RenderPlugin { render_creation: self.gpu.into(), ..default() }),
            pacing::plugin,
            DemoPlugin::default(),
            FrameReportPlugin,
        ));
        if self.measure {
            app.add_plugins(MeasurePlugin);
        } else if let Some(folder) = self.data_folder {
            app.add_plugins(ResumePlugin { path: folder.join("demo.save") });
        }
        app
    }
}

fn window() -> Window {
    Window {
        title: "SteerLib".into(),
        // Naming a monitor makes winit set the window's screen, which on iOS is the scene's to decide.
        mode: WindowMode::BorderlessFullscreen(MonitorSelection::Current),
        resizable: false,
        prefers_status_bar_hidden: true,
        prefers_home_indicator_hidden: true,
        ..default()
    }
}
