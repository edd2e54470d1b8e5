//! Running on Android.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use super::launch::{Options, Outcome};
use super::tools::{self, Tools};
use super::{adb::Device, doctor, files::SHELL, gradle, host::Host, projects, sdk::Sdk, settings::Settings};
use crate::process;

/// One kind of processor, by each tool's name for it.
pub struct Processor {
    abi: &'static str,
    /// Its first word is cargo-android's name.
    target: &'static str,
    flavour: &'static str,
}

const PROCESSORS: [Processor; 4] = [
    Processor { abi: "arm64-v8a", target: "aarch64-linux-android", flavour: "arm64" },
    Processor { abi: "armeabi-v7a", target: "armv7-linux-androideabi", flavour: "arm" },
    Processor { abi: "x86_64", target: "x86_64-linux-android", flavour: "x86_64" },
    Processor { abi: "x86", target: "i686-linux-android", flavour: "x86" },
];

impl Processor {
    /// The one in `device`.
    pub fn of(device: &Device) -> Result<&'static Self> {
        let abi = device.abi()?;
        let known = PROCESSORS.iter().find(|processor| processor.abi == abi);
        known.with_context(|| {
            format!("cargo-mobile2 cannot build for {}, whose ABI is `{abi}`", device.serial)
        })
    }

    /// Where Gradle leaves the package.
    pub fn apk(&self, options: Options) -> PathBuf {
        let (flavour, build) = (self.flavour, options.configuration());
        let file = format!("app/build/outputs/apk/{flavour}/{build}/app-{flavour}-{build}.apk");
        Path::new(SHELL).join(gradle::FOLDER).join(file)
    }
}

/// Builds for the connected device, and runs there.
pub fn run(host: &Host, options: Options) -> Result<()> {
    let shell = Path::new(SHELL);
    let settings = Settings::read(shell)?;
    doctor::require(&doctor::android(host))?;
    let sdk = Sdk::find(host).context("the Android SDK has gone")?;
    let device = Device::choose(host, &sdk.home)?;
    let processor = Processor::of(&device)?;
    let tools = Tools::install()?;
    tools::add_rust_targets(&[processor.target])?;
    projects::refresh(host, shell, &settings, &tools, Some(&sdk))?;

    // Not its `run`, which passes no extras, and waits for ever if there are two devices or the app dies early.
    let mut build = tools.command("cargo-android", shell);
    sdk.set_env(&mut build);
    build.args(["apk", "build", "--split-per-abi"]).args(processor.target.split('-').next());
    process::run(build.args(options.release.then_some("--release")))?;
    launch(host, &device, &processor.apk(options), &settings, options).map(drop)
}

/// Installs and launches `apk`. Then either measures, or follows the log until the app ends.
pub fn launch(
    host: &Host,
    device: &Device,
    apk: &Path,
    settings: &Settings,
    options: Options,
) -> Result<Outcome> {
    let mut log = device.launch(apk, settings, options.measure)?;
    let outcome = options.confirm(host, &mut log)?;
    println!("{}: {outcome}", device.serial);
    // A measurement keeps the screen on and the processor busy.
    if options.measure { device.stop(&settings.identifier) } else { log.follow() }?;
    Ok(outcome)
}
