//! The demo on a desktop.

mod flags;
mod preflight;

use std::io::{self, Write};

use bevy::{log::LogPlugin, prelude::*};
use clap::Parser;
use steerlib_demo::{DemoPlugin, DemoScene, ScreenshotPlugin};

use crate::flags::Flags;

fn main() -> AppExit {
    let flags = Flags::parse();
    if flags.list {
        let listed = DemoScene::ALL.iter().try_for_each(|scene| writeln!(io::stdout(), "{}", scene.name));
        return if listed.is_ok() { AppExit::Success } else { AppExit::error() };
    }
    if let Err(missing) = preflight::check() {
        eprintln!("error: {missing}");
        return AppExit::error();
    }

    let window = Window { title: "SteerLib".into(), resolution: flags.size.into(), ..default() };
    let mut app = App::new();
    app.add_plugins((
        DefaultPlugins
            .set(WindowPlugin { primary_window: Some(window), ..default() })
            .set(LogPlugin { level: bevy::log::Level::WARN, ..default() }),
        DemoPlugin { selection: flags.selection(), panels: !flags.no_panel },
    ));
    if let Some(path) = flags.screenshot {
        app.add_plugins(ScreenshotPlugin { path, after: flags.seconds });
    }
    app.run()
}
