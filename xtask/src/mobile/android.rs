//! Running on Android.

use std::path::Path;

use anyhow::{Context, Result};

use super::tools::{self, Tools};
use super::{doctor, files::SHELL, projects, sdk::Sdk, settings::Settings};
use crate::process;

/// Phones, old phones, and the emulator on an x86-64 computer.
const TARGETS: [&str; 3] = ["aarch64-linux-android", "armv7-linux-androideabi", "x86_64-linux-android"];

/// Builds for the connected device, installs, launches, and follows the log until interrupted.
pub fn run(release: bool) -> Result<()> {
    let shell = Path::new(SHELL);
    let settings = Settings::read(shell)?;
    doctor::require(&doctor::android())?;
    let sdk = Sdk::find().context("the Android SDK has gone")?;
    let tools = Tools::install()?;
    tools::add_rust_targets(&TARGETS)?;
    projects::generate(shell, &settings, &tools, Some(&sdk))?;

    let mut command = tools.command("cargo-android", shell);
    sdk.set_env(&mut command);
    process::run(command.arg("run").args(release.then_some("--release")))
}
