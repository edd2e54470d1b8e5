//! `mobile doctor`.

use anyhow::Result;

use super::stand_ins::{Computer, assert_fails};
use crate::mobile::{doctor, files};

/// Checks a Mac whose SDK is for iOS 26.2. Each runtime is a platform, a version and whether it is available.
fn mac_with(runtimes: &[(&str, &str, bool)]) -> Result<()> {
    let runtimes = runtimes.iter().map(|(platform, version, available)| {
        let identifier =
            format!("com.apple.CoreSimulator.SimRuntime.{platform}-{}", version.replace('.', "-"));
        serde_json::json!({ "identifier": identifier, "version": version, "isAvailable": available })
    });
    let runtimes = serde_json::json!({ "runtimes": runtimes.collect::<Vec<_>>() });
    let devices = r#"{"devices": {"com.apple.CoreSimulator.SimRuntime.iOS-18-6": [{"name": "iPhone 16", "udid": "A"}]}}"#;
    let mac = Computer::new(true);
    for program in ["bin/xcodebuild", "bin/brew", "bin/rustup"] {
        mac.install(program, "");
    }
    mac.install(
        "bin/xcrun",
        &format!(
            r#"case "$*" in
                '--sdk iphonesimulator --show-sdk-version') echo 26.2 ;;
                'simctl list runtimes --json') echo '{runtimes}' ;;
                'simctl list devices available --json') echo '{devices}' ;;
                *) exit 64 ;;
            esac"#
        ),
    );
    doctor::require(&doctor::ios(&mac.host))
}

/// Checks a computer that has Android Studio's SDK, and a Java with this `banner`.
fn android_with(banner: &str) -> Result<()> {
    let computer = Computer::new(false);
    for file in ["platform-tools/adb", "platforms/android-36/android.jar", "ndk/28.2.1/source.properties"] {
        files::write(&computer.home().join("Android/Sdk").join(file), "")?;
    }
    computer.install("bin/rustup", "");
    computer.install("bin/java", &format!("echo '{banner}' >&2"));
    doctor::require(&doctor::android(&computer.host))
}

#[test]
fn a_runtime_must_be_as_new_as_the_sdk() {
    for version in ["26.2", "26.2.1", "26.10"] {
        mac_with(&[("iOS", "18.6", true), ("iOS", version, true)]).unwrap();
    }
    for runtime in [("iOS", "26.1", true), ("iOS", "26.2", false), ("watchOS", "26.2", true)] {
        assert_fails(
            mac_with(&[("iOS", "18.6", true), runtime]),
            &["runtime for iOS 26.2", "-downloadPlatform"],
        );
    }
}

#[test]
fn the_command_line_tools_are_not_xcode() {
    let mac = Computer::new(true);
    mac.install(
        "bin/xcodebuild",
        "echo \"xcode-select: error: tool 'xcodebuild' requires Xcode\" >&2; exit 1",
    );
    mac.install("bin/xcrun", "exit 72");
    assert_fails(
        doctor::require(&doctor::ios(&mac.host)),
        &["xcode-select --switch", "brew.sh", "rustup.rs"],
    );
}

#[test]
fn an_unsuitable_java_is_the_only_complaint_and_names_one_that_works() {
    android_with("Picked up JAVA_TOOL_OPTIONS\nopenjdk version \"21.0.9\" 2025-10-21").unwrap();
    for banner in ["openjdk version \"25\"", "java version \"1.8.0_402\"", "Unable to locate a Java Runtime."]
    {
        let message = android_with(banner).unwrap_err().to_string();
        assert!(message.contains("JDK 21") && message.matches("missing").count() == 1, "{message}");
    }
}

#[test]
fn a_computer_with_no_sdk_is_told_of_each_part() {
    let checks = doctor::android(&Computer::new(false).host);
    assert_fails(doctor::require(&checks), &["ANDROID_HOME", "platform-tools", "android-36", "NDK_HOME"]);
}
