//! The SteerLib demo, as a library so that the desktop binary and the phone shell run the same code.
//!
//! ```no_run
//! use bevy::prelude::*;
//! use steerlib_demo::DemoPlugin;
//!
//! App::new().add_plugins((DefaultPlugins, DemoPlugin::default())).run();
//! ```

mod camera;
mod census;
mod encore;
mod flow;
mod lens;
mod lifecycle;
mod living;
mod lure;
mod orders;
mod pace;
mod plumage;
mod presses;
mod safe_area;
mod scenes;
mod screenshot;
mod stress;
mod terms;
mod theme;
mod timing;
mod trails;
mod tuning;
mod ui;
mod walking;

use bevy::prelude::*;
use bevy_steerlib::prelude::*;

use lifecycle::LONGEST_FRAME;

pub use safe_area::SafeArea;
pub use scenes::{DemoScene, Selection, Source};
pub use screenshot::ScreenshotPlugin;
pub use stress::StressTest;

/// The whole demo: steering, a scene, the camera and the panels. Add it after `DefaultPlugins`.
pub struct DemoPlugin {
    /// What to show first.
    pub selection: Selection,
    /// What the picker offers, after the first selection if that is not among them. Default: every [`DemoScene`].
    pub menu: Vec<Source>,
    /// Whether to show the figures and controls. Default: `true`.
    pub panels: bool,
}

impl Default for DemoPlugin {
    fn default() -> Self {
        Self {
            selection: Selection::default(),
            menu: DemoScene::all().map(Source::Embedded).collect(),
            panels: true,
        }
    }
}

impl Plugin for DemoPlugin {
    fn build(&self, app: &mut App) {
        app.insert_resource(self.selection.clone())
            .insert_resource(Time::<Virtual>::from_max_delta(LONGEST_FRAME))
            .add_plugins(SteeringPlugin::default())
            .add_plugins((scenes::plugin, camera::plugin, lure::plugin, tuning::plugin, timing::plugin))
            .add_plugins((pace::plugin, encore::plugin, trails::plugin))
            .add_plugins((
                plumage::plugin,
                lens::plugin,
                orders::plugin,
                walking::plugin,
                flow::plugin,
                census::plugin,
                living::plugin,
                stress::plugin,
                lifecycle::plugin,
                safe_area::plugin,
                ui::banner::plugin,
            ));
        if self.panels {
            let unlisted = Some(&self.selection.source).filter(|first| !self.menu.contains(first));
            let menu = unlisted.into_iter().chain(&self.menu).cloned().collect();
            app.insert_resource(ui::Menu(menu)).add_plugins(ui::plugin);
        }
    }
}
