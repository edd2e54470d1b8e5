//! All that can be proved about the phone app with no SDK.

use std::{path::Path, process::Command};

use anyhow::{Result, ensure};
use clap::ValueEnum;

use super::files::{self, SHELL};
use super::{archive, gradle, info_plist, ios, projects, sdk::Sdk, settings::Settings, tools::Tools, xcode};
use crate::{cross, process};

/// The checks, quickest first.
#[derive(Clone, Copy, ValueEnum)]
pub enum Stage {
    /// Validate mobile.toml, the plist keys, the launch screen and the icon
    Settings,
    /// Generate the Android project in a scratch copy, and fit the patches to the Xcode template
    Projects,
    /// Lint the shell for the iOS simulator and for Android
    Lint,
    /// Build the iOS archive, and check its entry point and the libraries it needs
    Archive,
}

/// Runs `stages`, or all of them if none is named, and stops at the first that fails.
pub fn run(stages: &[Stage]) -> Result<()> {
    let settings = Settings::read(Path::new(SHELL))?;
    for stage in if stages.is_empty() { Stage::value_variants() } else { stages } {
        let proved = match stage {
            Stage::Settings => check_settings(&settings),
            Stage::Projects => check_projects(&settings),
            Stage::Lint => lint(),
            Stage::Archive => check_archive(&settings),
        }?;
        println!("ok: {proved}");
    }
    Ok(())
}

fn check_settings(settings: &Settings) -> Result<String> {
    info_plist::check(Path::new(SHELL), settings)?;
    Ok("the settings, plist keys, launch screen and icon agree".into())
}

fn check_projects(settings: &Settings) -> Result<String> {
    let tools = Tools::install()?;
    xcode::patched_template(&tools)?;

    let scratch = tempfile::tempdir()?;
    let shell = scratch.path().join(SHELL);
    for name in [".gitignore", "Cargo.toml", "mobile.toml", "android", "ios", "src"] {
        files::copy(name, Path::new(SHELL), &shell)?;
    }
    let sdk = Sdk::mock(&scratch.path().join("sdk"), settings.min_sdk)?;
    for _ in 0..2 {
        projects::generate(&shell, settings, &tools, Some(&sdk))?;
        gradle::check(&shell, settings)?;
    }
    ensure!(!shell.join(".git").exists(), "generating left a repository in the shell");
    for name in ["Cargo.toml", "src/lib.rs"] {
        ensure!(
            files::read(&shell.join(name))? == files::read(&Path::new(SHELL).join(name))?,
            "generating rewrote {name}"
        );
    }
    Ok("the Android project generates twice over, and the patches fit both templates".into())
}

fn lint() -> Result<String> {
    process::run(process::cargo("fmt --check --manifest-path").arg(Path::new(SHELL).join("Cargo.toml")))?;
    for target in [ios::SIMULATOR, "aarch64-linux-android"] {
        process::run(cargo("clippy", target)?.args(["--", "-D", "warnings"]))?;
    }
    Ok("the shell is clean for the iOS simulator and for Android".into())
}

fn check_archive(settings: &Settings) -> Result<String> {
    let spec = xcode::patched_template(&Tools::install()?)?;
    let folder = cross::target_dir()?.join(ios::DEVICE).join("proof");
    let flags_file = folder.join("native-static-libs.txt");
    process::run(
        cargo("rustc", ios::DEVICE)?
            .args(["--lib", "--crate-type", "staticlib", "--", "--print"])
            .arg(format!("native-static-libs={}", flags_file.display())),
    )?;
    let library = folder.join(format!("lib{}.a", settings.library()));
    ensure!(archive::defines(&library, "_start_app")?, "{} does not define _start_app", library.display());

    let flags = files::read(&flags_file)?;
    ensure!(
        flags.contains("-framework UIKit"),
        "rustc's list of libraries lacks UIKit, so cannot be right: {flags}"
    );
    let unlinked = archive::unlinked(&flags, &spec, &settings.frameworks);
    ensure!(
        unlinked.is_empty(),
        "Xcode would not link {}; see `frameworks` in {SHELL}/Cargo.toml",
        unlinked.join(", ")
    );
    Ok("the iOS archive defines _start_app, and Xcode links every library that it needs".into())
}

/// Cargo for the shell, in the profile that builds quickest.
fn cargo(subcommand: &str, target: &str) -> Result<Command> {
    let mut command = cross::cargo(subcommand, target)?;
    command
        .args(["--locked", "--profile", "proof", "--manifest-path"])
        .arg(Path::new(SHELL).join("Cargo.toml"));
    if target.contains("apple") {
        // Makes tracing-oslog skip its C file, which needs Apple's headers. The result must never ship.
        command.env("DOCS_RS", "1");
    }
    Ok(command)
}
