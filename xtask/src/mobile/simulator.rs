//! Choosing an iOS simulator, and launching an app in it.

use std::{path::Path, process::Command, thread, time::Duration};

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use crate::process;

/// How long the app must live to count as launched. `simctl` reports success even if it dies at once.
const MIN_UPTIME: Duration = Duration::from_secs(10);

/// One simulated iPhone or iPad.
pub struct Simulator {
    /// What Apple's tools call it.
    pub udid: String,
    name: String,
    booted: bool,
    ios: Vec<u32>,
}

impl Simulator {
    /// The simulator with this name or UDID, or else an iPhone. A running one is preferred, then the newest iOS.
    pub fn choose(wanted: Option<&str>) -> Result<Self> {
        Self::choose_from(&process::read(simctl("list").args(["devices", "available", "--json"]))?, wanted)
    }

    /// Boots, installs `app`, launches it and checks that it stays up.
    pub fn launch(&self, app: &Path, identifier: &str) -> Result<()> {
        process::run(simctl("bootstatus").args([&self.udid, "-b"]))?;
        // The app runs whether or not there is a window to watch it in.
        if let Err(error) = process::run(Command::new("open").args(["-a", "Simulator"])) {
            eprintln!("warning: {error:#}");
        }
        process::run(simctl("install").arg(&self.udid).arg(app))?;
        let reply =
            process::read(simctl("launch").args(["--terminate-running-process", &self.udid, identifier]))?;
        let pid = reply.split_whitespace().last().context("simctl named no process")?;

        thread::sleep(MIN_UPTIME);
        // A simulated app is an ordinary process of the Mac.
        ensure!(
            Command::new("ps").args(["-p", pid]).output()?.status.success(),
            "the app stopped after launch; to see why, run `xcrun simctl launch --console {} {identifier}`",
            self.udid
        );
        println!("{identifier} is running on {}", self.name);
        Ok(())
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

fn simctl(subcommand: &str) -> Command {
    let mut command = Command::new("xcrun");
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
