//! The SteerLib demo, as a library so that the desktop binary and the phone shell run the same code.
//!
//! ```no_run
//! use bevy::prelude::*;
//! use steerlib_demo::DemoPlugin;
//!
//! App::new().add_plugins((DefaultPlugins, DemoPlugin::default())).run();
//! ```

mod camera;
mod lure;
mod scenes;
mod screenshot;
mod theme;
mod timing;
mod tuning;
mod ui;

use std::time::Duration;

use bevy::prelude::*;
use bevy_steerlib::prelude::*;

pub use scenes::{DemoScene, Selection};
pub use screenshot::ScreenshotPlugin;

/// A frame longer than this slows the simulation down, so a crowd too large for the machine still
/// leaves the controls usable.
const LONGEST_FRAME: Duration = Duration::from_millis(70);

/// The whole demo: steering, a scene, the camera and the panels. Add it after `DefaultPlugins`.
pub struct DemoPlugin {
    /// What to show first.
    pub selection: Selection,
    /// Whether to show the figures and controls. Default: `true`.
    pub panels: bool,
}

impl Default for DemoPlugin {
    fn default() -> Self {
        Self { selection: Selection::default(), panels: true }
    }
}

impl Plugin for DemoPlugin {
    fn build(&self, app: &mut App) {
        app.insert_resource(self.selection)
            .insert_resource(Time::<Virtual>::from_max_delta(LONGEST_FRAME))
            .add_plugins(SteeringPlugin::default().with_tick_rate(60.0))
            .add_plugins((scenes::plugin, camera::plugin, lure::plugin, tuning::plugin, timing::plugin));
        if self.panels {
            app.add_plugins(ui::plugin);
        }
    }
}
