//! Running on iOS.

use std::path::Path;

use anyhow::{Result, ensure};

use super::launch::{Options, Outcome};
use super::tools::{self, Tools};
use super::{devicectl::Iphone, doctor, files::SHELL, host::Host, projects, sdk::Sdk};
use super::{settings::Settings, simulator::Simulator, xcode};
use crate::process;

/// Rust's name for an iPhone or iPad.
pub const DEVICE: &str = "aarch64-apple-ios";
/// Rust's name for the simulator on Apple silicon.
pub const SIMULATOR: &str = "aarch64-apple-ios-sim";
const INTEL_SIMULATOR: &str = "x86_64-apple-ios";

/// Runs in the simulator called `name`, or else in a suitable one.
pub fn in_simulator(host: &Host, name: Option<&str>, options: Options) -> Result<()> {
    let settings = preflight(host)?;
    let simulator = Simulator::choose(host, name)?;
    prepare(host, &settings)?;
    println!("{}: {}", simulator.name, build_and_launch(host, &simulator, &settings, options)?);
    Ok(())
}

/// Builds the generated project, launches it in `simulator`, and leaves it running.
pub fn build_and_launch(
    host: &Host,
    simulator: &Simulator,
    settings: &Settings,
    options: Options,
) -> Result<Outcome> {
    let Settings { name, title, identifier, .. } = settings;
    let configuration = options.configuration();
    let derived_data = std::path::absolute(Path::new(SHELL).join("target/xcode"))?;
    process::run(
        host.command("xcodebuild")
            .args(["-project", &format!("{SHELL}/{}/{name}.xcodeproj", xcode::FOLDER)])
            .args(["-scheme", &format!("{name}_iOS"), "-configuration", configuration])
            .args(["-destination", &format!("platform=iOS Simulator,id={}", simulator.udid)])
            .arg("-derivedDataPath")
            .arg(&derived_data)
            // The simulator needs no team, and cargo-apple builds only for this Mac's processor.
            .args(["CODE_SIGN_IDENTITY=-", "ONLY_ACTIVE_ARCH=YES", "build"]),
    )?;
    let app = derived_data.join(format!("Build/Products/{configuration}-iphonesimulator/{title}.app"));
    options.confirm(host, &mut simulator.launch(host, &app, identifier, options.measure)?)
}

/// Builds, signs, installs and launches on a connected device. Then either measures, or follows the log until
/// interrupted.
pub fn on_device(host: &Host, options: Options) -> Result<()> {
    let settings = preflight(host)?;
    ensure!(
        settings.team.is_some(),
        "a device needs signing: set `development-team` and an `identifier` of your own in {SHELL}/mobile.toml"
    );
    let measured = options.measure.then(|| Iphone::only(host)).transpose()?;
    let mut run = prepare(host, &settings)?.command("cargo-apple", Path::new(SHELL));
    run.arg("run").args(options.release.then_some("--release"));
    let Some(iphone) = measured else { return process::run(&mut run) };

    // cargo-apple can pass nothing to the app, so it is left to install, and the app is started again.
    process::run(run.arg("--non-interactive"))?;
    println!("{}: {}", iphone.name, options.confirm(host, &mut iphone.measure(host, &settings.identifier)?)?);
    Ok(())
}

fn preflight(host: &Host) -> Result<Settings> {
    ensure!(
        host.is_mac,
        "iOS needs a Mac with Xcode; `cargo xtask mobile check` proves what can be proved without one"
    );
    doctor::require(&doctor::ios(host))?;
    Settings::read(Path::new(SHELL))
}

/// Leaves a project that Xcode can run on either kind of destination.
fn prepare(host: &Host, settings: &Settings) -> Result<Tools> {
    let tools = Tools::install()?;
    tools::add_rust_targets(&[
        DEVICE,
        if cfg!(target_arch = "aarch64") { SIMULATOR } else { INTEL_SIMULATOR },
    ])?;
    projects::refresh(host, Path::new(SHELL), settings, &tools, Sdk::find(host).as_ref())?;
    Ok(tools)
}
