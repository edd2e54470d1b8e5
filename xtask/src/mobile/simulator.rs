//! Choosing an iOS simulator, and launching an app in it.

use std::{path::Path, process::Command};

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use super::{app_log::AppLog, host::Host, launch::MEASURE};
use crate::process;

/// One simulated iPhone or iPad.
pub struct Simulator {
    /// What Apple's tools call it.
    pub udid: String,
    /// Its model, unless its owner has renamed it.
    pub name: String,
    booted: bool,
    ios: Vec<u32>,
}

impl Simulator {
    /// The simulator with this name or UDID, or else an iPhone. A running one is preferred, then the newest iOS.
    pub fn choose(host: &Host, wanted: Option<&str>) -> Result<Self> {
        Self::choose_from(
            &process::read(simctl(host, "list").args(["devices", "available", "--json"]))?,
            wanted,
        )
    }

    /// Boots, installs `app`, and starts it afresh.
    pub fn launch(&self, host: &Host, app: &Path, identifier: &str, measure: bool) -> Result<AppLog> {
        process::run(simctl(host, "bootstatus").args([&self.udid, "-b"]))?;
        // The app runs whether or not there is a window to watch it in.
        if let Err(error) = self.show(host) {
            eprintln!("warning: the simulator has no window: {error:#}");
        }
        process::run(simctl(host, "install").arg(&self.udid).arg(app))?;
        // With `--console`, simctl passes on the app's output, and ends when the app does.
        let mut launch = simctl(host, "launch");
        launch.args(["--console", "--terminate-running-process", &self.udid, identifier]);
        launch.envs(measure.then(|| (format!("SIMCTL_CHILD_{MEASURE}"), "1")));
        AppLog::start(launch, None, "see the log above, or ~/Library/Logs/DiagnosticReports".into())
    }

    /// Xcode 27 has Device Hub in place of Simulator.app.
    fn show(&self, host: &Host) -> Result<()> {
        process::run(host.command("open").args([
            "-a",
            "Simulator",
            "--args",
            "-CurrentDeviceUDID",
            &self.udid,
        ]))
        .or_else(|_| {
            process::run(host.command("open").arg(format!("devices://device/open?id={}", self.udid)))
        })
    }

    fn choose_from(listing: &str, wanted: Option<&str>) -> Result<Self> {
        let listing: Value = serde_json::from_str(listing).context("simctl did not list its devices")?;
        let all: Vec<_> = (listing["devices"].as_object().into_iter().flatten())
            .filter_map(|(runtime, devices)| Some((runtime.split_once(".iOS-")?.1, devices.as_array()?)))
            .flat_map(|(ios, devices)| devices.iter().filter_map(|device| Self::parse(device, ios)))
            .collect();
        let names = all.iter().map(|simulator| simulator.name.as_str()).collect::<Vec<_>>().join(", ");
        ensure!(!all.is_empty(), "there is no iOS simulator; run `xcodebuild -downloadPlatform iOS`");
        all.into_iter()
            .filter(|Self { name, udid, .. }| {
                wanted.map_or(name.starts_with("iPhone"), |id| id == name || id == udid)
            })
            .max_by(|a, b| (a.booted, &a.ios).cmp(&(b.booted, &b.ios)))
            .with_context(|| {
                format!("no simulator is called {}; there are: {names}", wanted.unwrap_or("iPhone"))
            })
    }

    fn parse(device: &Value, ios: &str) -> Option<Self> {
        Some(Self {
            udid: device["udid"].as_str()?.into(),
            name: device["name"].as_str()?.into(),
            booted: device["state"] == "Booted",
            ios: ios.split('-').filter_map(|part| part.parse().ok()).collect(),
        })
    }
}

/// `xcrun simctl SUBCOMMAND`.
pub fn simctl(host: &Host, subcommand: &str) -> Command {
    let mut command = host.command("xcrun");
    command.args(["simctl", subcommand]);
    command
}

#[cfg(test)]
mod tests {
    use super::*;

    const LISTING: &str = r#"{"devices": {
        "com.apple.CoreSimulator.SimRuntime.iOS-26-10": [
            {"name": "iPhone 17", "udid": "new", "state": "Shutdown"},
            {"name": "iPad", "udid": "pad", "state": "Booted"}
        ],
        "com.apple.CoreSimulator.SimRuntime.iOS-26-2": [{"name": "iPhone 16", "udid": "old", "state": "Idle"}],
        "com.apple.CoreSimulator.SimRuntime.watchOS-30-0": [{"name": "Watch", "udid": "watch", "state": "Booted"}]
    }}"#;

    fn chosen(listing: &str, wanted: Option<&str>) -> String {
        Simulator::choose_from(listing, wanted)
            .map_or_else(|error| error.to_string(), |simulator| simulator.udid)
    }

    #[test]
    fn a_running_iphone_is_preferred_then_the_newest() {
        assert_eq!(chosen(LISTING, None), "new");
        assert_eq!(chosen(&LISTING.replace("Idle", "Booted"), None), "old");
    }

    #[test]
    fn a_name_or_udid_is_obeyed_or_the_choices_are_listed() {
        assert_eq!(chosen(LISTING, Some("iPad")), "pad");
        assert_eq!(chosen(LISTING, Some("old")), "old");
        assert!(chosen(LISTING, Some("Watch")).ends_with("iPhone 17, iPad, iPhone 16"));
        assert!(chosen(r#"{"devices": {}}"#, None).contains("-downloadPlatform"));
    }
}
