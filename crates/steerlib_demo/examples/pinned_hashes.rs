//! Checks the pinned hashes where there is no test harness and no disk: `cargo xtask web --test` runs it in a browser.

#[path = "../../bevy_steerlib/tests/scenes.rs"]
mod scenes;

use bevy::{app::PanicHandlerPlugin, log::LogPlugin, prelude::*};
use steerlib_demo::DemoScene;

fn main() {
    App::new().add_plugins((PanicHandlerPlugin, LogPlugin::default()));
    for &pinned in scenes::PINNED {
        scenes::check(pinned, |name, world| DemoScene::named(name).unwrap().load(world).unwrap());
    }
    info!("all {} pinned hashes hold", scenes::PINNED.len());
}
