//! What each platform needs, and how to get it.

use std::{env, ops::RangeInclusive, path::PathBuf, process::Command};

use anyhow::{Result, ensure};

use super::tools::{Tools, VERSION};
use super::{gradle, sdk, simulator::Simulator};

/// The Android plugin needs the first, and Gradle 8.14 runs on nothing after the last.
const JAVA: RangeInclusive<u32> = 17..=24;

/// What cargo-mobile2 insists on having on a Mac: each program, and the Homebrew formula that holds it.
const FORMULAE: [(&str, &str); 3] =
    [("xcodegen", "xcodegen"), ("idevicesyslog", "libimobiledevice"), ("pod", "cocoapods")];

/// Whether one prerequisite is installed.
pub struct Check {
    what: String,
    met: bool,
    fix: String,
}

impl Check {
    fn new(what: impl Into<String>, met: bool, fix: impl Into<String>) -> Self {
        Self { what: what.into(), met, fix: fix.into() }
    }

    fn line(&self) -> String {
        let Self { what, met, fix } = self;
        if *met { format!("  ok       {what}") } else { format!("  missing  {what}: {fix}") }
    }
}

/// Reports on both platforms, and fails if neither is ready.
pub fn run() -> Result<()> {
    let platforms = [("iOS", ios()), ("Android", android())];
    for (platform, checks) in &platforms {
        println!("{platform}");
        checks.iter().for_each(|check| println!("{}", check.line()));
    }
    let state =
        if Tools::locate()?.are_installed() { "is installed" } else { "will be installed on first use" };
    println!("cargo-mobile2 {VERSION} {state}.");
    ensure!(platforms.iter().any(|(_, checks)| require(checks).is_ok()), "neither platform is ready");
    Ok(())
}

/// Fails, with the fixes, unless all `checks` pass.
pub fn require(checks: &[Check]) -> Result<()> {
    let unmet: Vec<_> = checks.iter().filter(|check| !check.met).map(Check::line).collect();
    ensure!(unmet.is_empty(), "this machine is not ready\n{}", unmet.join("\n"));
    Ok(())
}

/// What building for iOS needs.
pub fn ios() -> Vec<Check> {
    if !cfg!(target_os = "macos") {
        return vec![Check::new("a Mac", false, "Apple's tools run on nothing else")];
    }
    let xcode =
        Command::new("xcodebuild").arg("-version").output().is_ok_and(|output| output.status.success());
    vec![
        Check::new(
            "Xcode",
            xcode,
            "install it, open it once, and run `sudo xcode-select --switch /Applications/Xcode.app`",
        ),
        Check::new(
            "an iPhone simulator",
            xcode && Simulator::choose(None).is_ok(),
            "xcodebuild -downloadPlatform iOS",
        ),
        Check::new(
            "Homebrew, or XcodeGen, libimobiledevice and CocoaPods",
            on_path("brew") || missing_formulae().is_empty(),
            "https://brew.sh",
        ),
        rustup(),
    ]
}

/// What building for Android needs.
pub fn android() -> Vec<Check> {
    let home = sdk::home();
    let has = |path: &str| home.as_ref().is_some_and(|home| home.join(path).exists());
    let platform = format!("android-{}", gradle::API);
    vec![
        Check::new("the SDK", home.is_some(), "install Android Studio, or set ANDROID_HOME"),
        Check::new("the platform tools", has("platform-tools"), "sdkmanager platform-tools"),
        Check::new(
            &platform,
            has(&format!("platforms/{platform}")),
            format!("sdkmanager 'platforms;{platform}'"),
        ),
        Check::new("the NDK", sdk::ndk().is_some(), "sdkmanager 'ndk;28.2.13676358', or set NDK_HOME"),
        Check::new(
            format!("Java {} to {}", JAVA.start(), JAVA.end()),
            java().is_some_and(|version| JAVA.contains(&version)),
            "install such a JDK, and set JAVA_HOME",
        ),
        rustup(),
    ]
}

/// The Homebrew formulae that have yet to be installed.
pub fn missing_formulae() -> Vec<&'static str> {
    FORMULAE.into_iter().filter(|(program, _)| !on_path(program)).map(|(_, formula)| formula).collect()
}

fn rustup() -> Check {
    Check::new("rustup", on_path("rustup"), "https://rustup.rs")
}

fn on_path(program: &str) -> bool {
    env::split_paths(&env::var_os("PATH").unwrap_or_default())
        .any(|folder| folder.join(program).with_extension(env::consts::EXE_EXTENSION).is_file())
}

/// The major version of the Java that Gradle would use.
fn java() -> Option<u32> {
    let program = env::var_os("JAVA_HOME").map_or("java".into(), |home| PathBuf::from(home).join("bin/java"));
    major_version(&String::from_utf8_lossy(&Command::new(program).arg("-version").output().ok()?.stderr))
}

fn major_version(banner: &str) -> Option<u32> {
    banner.split_once("version \"")?.1.split(|c: char| !c.is_ascii_digit()).next()?.parse().ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn java_is_known_by_its_banner() {
        assert_eq!(major_version("openjdk version \"17.0.9\" 2023-10-17"), Some(17));
        assert_eq!(major_version("Picked up options\nopenjdk version \"25\""), Some(25));
        assert_eq!(major_version("Unable to locate a Java Runtime."), None);
    }

    #[test]
    fn only_failed_checks_are_reported() {
        assert!(require(&[Check::new("a", true, "get a")]).is_ok());
        let error = require(&[Check::new("a", true, "get a"), Check::new("b", false, "get b")])
            .unwrap_err()
            .to_string();
        assert!(error.contains("get b") && !error.contains("get a"), "{error}");
    }
}
