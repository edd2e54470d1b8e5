//! Running on iOS.

use std::{path::Path, process::Command};

use anyhow::{Result, ensure};

use super::tools::{self, Tools};
use super::{doctor, files::SHELL, projects, sdk::Sdk, settings::Settings, simulator::Simulator, xcode};
use crate::process;

/// Rust's name for an iPhone or iPad.
pub const DEVICE: &str = "aarch64-apple-ios";
/// Rust's name for the simulator on Apple silicon.
pub const SIMULATOR: &str = "aarch64-apple-ios-sim";
const INTEL_SIMULATOR: &str = "x86_64-apple-ios";

/// Builds, installs and launches in the simulator called `name`, or else in a suitable one.
pub fn in_simulator(name: Option<&str>, release: bool) -> Result<()> {
    let settings = preflight()?;
    let simulator = Simulator::choose(name)?;
    prepare(&settings)?;

    let Settings { name, title, identifier, .. } = &settings;
    let configuration = if release { "release" } else { "debug" };
    let derived_data = std::path::absolute(Path::new(SHELL).join("target/xcode"))?;
    process::run(
        Command::new("xcodebuild")
            .args(["-project", &format!("{SHELL}/{}/{name}.xcodeproj", xcode::FOLDER)])
            .args(["-scheme", &format!("{name}_iOS"), "-configuration", configuration])
            .args([
                "-destination",
                &format!("platform=iOS Simulator,id={}", simulator.udid),
                "-derivedDataPath",
            ])
            .arg(&derived_data)
            // The simulator needs no team, and cargo-apple builds only for this Mac's processor.
            .args(["CODE_SIGN_IDENTITY=-", "ONLY_ACTIVE_ARCH=YES", "build"]),
    )?;
    simulator.launch(
        &derived_data.join(format!("Build/Products/{configuration}-iphonesimulator/{title}.app")),
        identifier,
    )
}

/// Builds, signs, installs and launches on a connected device, and follows its log until interrupted.
pub fn on_device(release: bool) -> Result<()> {
    let settings = preflight()?;
    ensure!(
        settings.team.is_some(),
        "a device needs signing: set `development-team` and an `identifier` of your own in {SHELL}/mobile.toml"
    );
    let tools = prepare(&settings)?;
    process::run(
        tools.command("cargo-apple", Path::new(SHELL)).arg("run").args(release.then_some("--release")),
    )
}

fn preflight() -> Result<Settings> {
    ensure!(
        cfg!(target_os = "macos"),
        "iOS needs a Mac with Xcode; `cargo xtask mobile check` proves what can be proved without one"
    );
    doctor::require(&doctor::ios())?;
    Settings::read(Path::new(SHELL))
}

/// Leaves a project that Xcode can run on either kind of destination.
fn prepare(settings: &Settings) -> Result<Tools> {
    let tools = Tools::install()?;
    tools::add_rust_targets(&[
        DEVICE,
        if cfg!(target_arch = "aarch64") { SIMULATOR } else { INTEL_SIMULATOR },
    ])?;
    projects::generate(Path::new(SHELL), settings, &tools, Sdk::find().as_ref())?;
    Ok(tools)
}
