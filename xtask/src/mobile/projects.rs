//! Generating the Xcode and Gradle projects.

use std::path::Path;

use anyhow::{Context, Result, ensure};

use super::files::{self, SHELL};
use super::{
    doctor, fingerprint, gradle, host::Host, info_plist, sdk::Sdk, settings::Settings, tools::Tools, xcode,
};
use crate::process;

/// Written last, so that a run that fails leaves none.
const FINGERPRINT: &str = "gen/fingerprint";

/// Generates each project that this machine has the tools for.
pub fn init(host: &Host) -> Result<()> {
    let shell = Path::new(SHELL);
    let settings = Settings::read(shell)?;
    let sdk = Sdk::find(host);
    ensure!(
        host.is_mac || sdk.is_some(),
        "nothing to generate: iOS needs a Mac, and Android an SDK and NDK; see `cargo xtask mobile doctor`"
    );
    generate(host, shell, &settings, &Tools::install()?, sdk.as_ref())?;
    for (platform, folder) in [("iOS", xcode::FOLDER), ("Android", gradle::FOLDER)] {
        if shell.join(folder).is_dir() {
            println!("{platform}: {SHELL}/{folder}");
        } else {
            println!("{platform}: skipped; `cargo xtask mobile doctor` says why");
        }
    }
    Ok(())
}

/// Generates, unless nothing has changed since the last time. On a Mac, cargo-mobile2 spends long asking Homebrew
/// and RubyGems what is outdated, and Xcode and Gradle lose what they have built.
pub fn refresh(
    host: &Host,
    shell: &Path,
    settings: &Settings,
    tools: &Tools,
    sdk: Option<&Sdk>,
) -> Result<()> {
    if files::read(&shell.join(FINGERPRINT)).ok() == Some(fingerprint::of(host, shell, tools, sdk)?) {
        return Ok(());
    }
    generate(host, shell, settings, tools, sdk)
}

/// Replaces `gen` in `shell` with patched projects: Xcode's on a Mac, and Gradle's if there is an `sdk`.
pub fn generate(
    host: &Host,
    shell: &Path,
    settings: &Settings,
    tools: &Tools,
    sdk: Option<&Sdk>,
) -> Result<()> {
    if host.is_mac {
        info_plist::check(shell, settings)?;
        install_formulae(host)?;
    }
    // cargo-mobile2 fails half way through if it meets its own output.
    files::remove(&shell.join("gen"))?;

    let mut command = tools.command("cargo-mobile", shell);
    command.args(["init", "--non-interactive", "--skip-dev-tools", "--skip-targets-install"]);
    match sdk {
        Some(sdk) => sdk.set_env(&mut command),
        None => _ = command.env_remove("NDK_HOME"),
    }
    // It also makes the shell a repository, which would hide the shell's files from the real one.
    let repository = shell.join(".git");
    let was_repository = repository.exists();
    let outcome = process::run(&mut command);
    if !was_repository {
        files::remove(&repository)?;
    }
    outcome?;
    // The desktop program of its own game template.
    files::remove(&shell.join("gen/bin"))?;

    if host.is_mac {
        xcode::patch(host, shell, settings, tools)?;
    }
    if sdk.is_some() {
        // It reports success even when it skips Android.
        ensure!(
            shell.join(gradle::FOLDER).is_dir(),
            "cargo-mobile2 made no Android project; its reason is above"
        );
        gradle::patch(shell, tools)?;
    }
    files::write(&shell.join(FINGERPRINT), fingerprint::of(host, shell, tools, sdk)?)
}

/// cargo-mobile2 would install these itself, but it reaches for `sudo gem` to get CocoaPods.
fn install_formulae(host: &Host) -> Result<()> {
    let missing = doctor::missing_formulae(host);
    if missing.is_empty() {
        return Ok(());
    }
    process::run(host.command("brew").arg("install").args(&missing)).with_context(|| {
        format!("cargo-mobile2 needs {} from Homebrew (https://brew.sh)", missing.join(", "))
    })
}
