//! All that can be proved about the phone app with no SDK.

use std::{path::Path, process::Command};

use anyhow::{Result, ensure};
use clap::ValueEnum;

use super::files::{self, SHELL};
use super::{android_manifest, archive, fingerprint, gradle, host::Host, info_plist, ios, launch, privacy};
use super::{projects, sdk::Sdk, settings::Settings, tools::Tools, xcode};
use crate::{cross, process};

/// The checks, quickest first.
#[derive(Clone, Copy, ValueEnum)]
pub enum Stage {
    /// Validate mobile.toml, the plist keys, the privacy manifest, the launch screen and the icon
    Settings,
    /// Generate the Android project in a scratch copy, and fit the patches to the Xcode template
    Projects,
    /// Lint the shell for the iOS simulator and for Android
    Lint,
    /// Build the iOS archive, and check its entry point and the libraries it needs
    Archive,
}

/// Runs `stages`, or all of them if none is named, and stops at the first that fails.
pub fn run(host: &Host, stages: &[Stage]) -> Result<()> {
    let settings = Settings::read(Path::new(SHELL))?;
    for stage in if stages.is_empty() { Stage::value_variants() } else { stages } {
        let proved = match stage {
            Stage::Settings => check_settings(&settings),
            Stage::Projects => check_projects(host, &settings),
            Stage::Lint => lint(),
            Stage::Archive => check_archive(host, &settings),
        }?;
        println!("ok: {proved}");
    }
    Ok(())
}

fn check_settings(settings: &Settings) -> Result<String> {
    let shell = Path::new(SHELL);
    info_plist::check(shell, settings)?;
    privacy::check(shell, settings)?;
    let code = files::rust_code(shell)?;
    for name in [format!("fn {}(", android_manifest::ENTRY_POINT), format!("\"{}\"", launch::MEASURE)] {
        ensure!(code.contains(&name), "the shell lacks `{name}`, which the launch relies on");
    }
    Ok("the settings, plist keys, privacy manifest, launch screen, icon and entry points agree".into())
}

fn check_projects(host: &Host, settings: &Settings) -> Result<String> {
    let tools = Tools::install()?;
    xcode::patched_template(host, &tools)?;

    let scratch = tempfile::tempdir()?;
    let shell = scratch.path().join(SHELL);
    for name in [".gitignore", "src"].into_iter().chain(fingerprint::INPUTS) {
        files::copy(name, Path::new(SHELL), &shell)?;
    }
    let sdk = Sdk::mock(&scratch.path().join("sdk"), settings.min_sdk)?;
    let (marker, config) = (shell.join("gen/marker"), shell.join("mobile.toml"));
    for (edit, should_generate) in [("", true), ("", false), ("# A change\n", true)] {
        files::write(&config, files::read(&config)? + edit)?;
        files::write(&marker, "")?;
        projects::refresh(host, &shell, settings, &tools, Some(&sdk))?;
        ensure!(
            marker.exists() != should_generate,
            "the projects must be generated on a change, and only then"
        );
        gradle::check(&shell, settings)?;
    }
    ensure!(!shell.join(".git").exists(), "generating left a repository in the shell");
    for name in ["Cargo.toml", "src/lib.rs"] {
        ensure!(
            files::read(&shell.join(name))? == files::read(&Path::new(SHELL).join(name))?,
            "generating rewrote {name}"
        );
    }
    Ok("the Android project generates, and again only on a change, and the patches fit both templates".into())
}

fn lint() -> Result<String> {
    process::run(process::cargo("fmt --check --manifest-path").arg(Path::new(SHELL).join("Cargo.toml")))?;
    check_objc2()?;
    for target in [ios::SIMULATOR, "aarch64-linux-android"] {
        process::run(cargo("clippy", target)?.args(["--", "-D", "warnings"]))?;
    }
    Ok("the shell is clean for the iOS simulator and for Android".into())
}

/// The shell turns this feature on for one version of objc2, which must be the one that wgpu uses.
fn check_objc2() -> Result<()> {
    let tree = process::read(
        process::cargo("tree --locked --package wgpu-hal --depth 1 --prefix none --format {p},{f}")
            .args(["--target", ios::DEVICE, "--manifest-path"])
            .arg(Path::new(SHELL).join("Cargo.toml")),
    )?;
    ensure!(
        tree.lines().any(|line| line.starts_with("objc2 ") && line.contains("disable-encoding-assertions")),
        "wgpu's objc2 lacks `disable-encoding-assertions`, so Xcode's Run would panic on older iPhones"
    );
    Ok(())
}

fn check_archive(host: &Host, settings: &Settings) -> Result<String> {
    let spec = xcode::patched_template(host, &Tools::install()?)?;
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
