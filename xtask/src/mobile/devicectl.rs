//! Launching an installed app on an iPhone or iPad, which needs iOS 17.

use anyhow::{Context, Result, bail};
use serde_json::{Value, json};

use super::{app_log::AppLog, files, host::Host, launch::MEASURE};
use crate::process;

/// A connected iPhone or iPad.
pub struct Iphone {
    /// What its owner calls it.
    pub name: String,
    udid: String,
}

impl Iphone {
    /// The one that is connected. With several, cargo-apple would ask which to install on, and not tell us.
    pub fn only(host: &Host) -> Result<Self> {
        let file = tempfile::NamedTempFile::new()?;
        process::read(
            host.command("xcrun").args(["devicectl", "list", "devices", "--json-output"]).arg(file.path()),
        )?;
        let listing: Value =
            serde_json::from_str(&files::read(file.path())?).context("devicectl did not list its devices")?;
        let listed = listing["result"]["devices"].as_array().into_iter().flatten();
        let mut all: Vec<_> = listed.filter_map(Self::parse).collect();
        match all.len() {
            1 => Ok(all.remove(0)),
            0 => bail!("measuring needs a connected iPhone or iPad with iOS 17 or later"),
            _ => {
                let names: Vec<_> = all.into_iter().map(|device| device.name).collect();
                bail!("measuring needs just one device connected, and there are: {}", names.join(", "))
            }
        }
    }

    /// Starts the app afresh, and asks it to measure.
    pub fn measure(&self, host: &Host, identifier: &str) -> Result<AppLog> {
        let mut launch = host.command("xcrun");
        launch
            .args(["devicectl", "device", "process", "launch", "--console", "--terminate-existing"])
            .args(["--environment-variables", &json!({ MEASURE: "1" }).to_string()])
            .args(["--device", &self.udid, identifier]);
        AppLog::start(launch, None, "see the log above, or the device's crash reports in Xcode".into())
    }

    fn parse(device: &Value) -> Option<Self> {
        // Xcode 27 moved these, and lists simulators too.
        let text = |old: &str, new: &str| device.pointer(old).or(device.pointer(new))?.as_str();
        let is_connected = text("/hardwareProperties/platform", "/properties/hardware/platform")
            == Some("iOS")
            && text("/connectionProperties/tunnelState", "/properties/connection/state")
                != Some("unavailable")
            && device["visibilityClass"] != "simulators";
        is_connected.then_some(Self {
            name: text("/deviceProperties/name", "/properties/state/name")?.into(),
            udid: text("/hardwareProperties/udid", "/properties/hardware/udid")?.into(),
        })
    }
}
