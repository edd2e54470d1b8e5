//! What each platform needs, and how to get it.

use std::{ops::RangeInclusive, path::Path};

use anyhow::{Result, ensure};
use serde_json::Value;

use super::host::{self, Host};
use super::simulator::{self, Simulator};
use super::tools::{Tools, VERSION};
use super::{gradle, sdk};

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
pub fn run(host: &Host) -> Result<()> {
    let platforms = [("iOS", ios(host)), ("Android", android(host))];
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
pub fn ios(host: &Host) -> Vec<Check> {
    if !host.is_mac {
        return vec![Check::new("a Mac", false, "Apple's tools run on nothing else")];
    }
    let sdk = host::ask(host.command("xcrun").args(["--sdk", "iphonesimulator", "--show-sdk-version"]));
    let xcode = host::ask(host.command("xcodebuild").arg("-version")).is_some();
    vec![
        Check::new(
            "Xcode",
            xcode,
            "install it, open it once, and run `sudo xcode-select --switch /Applications/Xcode.app`",
        ),
        Check::new(
            format!("the simulator runtime for iOS {}", sdk.as_deref().unwrap_or("in Xcode's version")),
            sdk.is_some_and(|sdk| newest_runtime(host) >= Some(version(&sdk))),
            "xcodebuild -downloadPlatform iOS",
        ),
        Check::new(
            "an iPhone simulator",
            xcode && Simulator::choose(host, None).is_ok(),
            "make one with `xcrun simctl create`, or in Xcode",
        ),
        Check::new(
            "Homebrew, or XcodeGen, libimobiledevice and CocoaPods",
            host.has("brew") || missing_formulae(host).is_empty(),
            "https://brew.sh",
        ),
        rustup(host),
    ]
}

/// What building for Android needs.
pub fn android(host: &Host) -> Vec<Check> {
    let home = sdk::home(host);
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
        Check::new("the NDK", sdk::ndk(host).is_some(), "sdkmanager 'ndk;28.2.13676358', or set NDK_HOME"),
        Check::new(
            format!("Java {} to {}", JAVA.start(), JAVA.end()),
            java(host).is_some_and(|version| JAVA.contains(&version)),
            "install JDK 21, and set JAVA_HOME to it; Android Studio's own may be too new",
        ),
        rustup(host),
    ]
}

/// The Homebrew formulae that have yet to be installed.
pub fn missing_formulae(host: &Host) -> Vec<&'static str> {
    FORMULAE.into_iter().filter(|(program, _)| !host.has(program)).map(|(_, formula)| formula).collect()
}

fn rustup(host: &Host) -> Check {
    Check::new("rustup", host.has("rustup"), "https://rustup.rs")
}

/// xcodebuild refuses every destination until there is a runtime as new as its SDK, though it then runs older ones.
fn newest_runtime(host: &Host) -> Option<Vec<u32>> {
    let listing = host::ask(simulator::simctl(host, "list").args(["runtimes", "--json"]))?;
    let listing: Value = serde_json::from_str(&listing).ok()?;
    let is_usable = |runtime: &&Value| {
        runtime["isAvailable"] == true
            && runtime["identifier"].as_str().is_some_and(|id| id.contains(".iOS-"))
    };
    let usable = listing["runtimes"].as_array()?.iter().filter(is_usable);
    usable.filter_map(|runtime| runtime["version"].as_str().map(version)).max()
}

fn version(text: &str) -> Vec<u32> {
    text.split('.').map_while(|part| part.parse().ok()).collect()
}

/// The major version of the Java that Gradle would use.
fn java(host: &Host) -> Option<u32> {
    let program = host.var("JAVA_HOME").map_or("java".into(), |home| Path::new(home).join("bin/java"));
    major_version(&String::from_utf8_lossy(&host.command(program).arg("-version").output().ok()?.stderr))
}

fn major_version(banner: &str) -> Option<u32> {
    banner.split_once("version \"")?.1.split(|c: char| !c.is_ascii_digit()).next()?.parse().ok()
}
