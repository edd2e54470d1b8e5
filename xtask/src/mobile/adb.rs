//! Choosing an Android device, and launching an app on it.

use std::{
    path::{Path, PathBuf},
    process::Command,
    thread,
    time::{Duration, Instant},
};

use anyhow::{Context, Result, bail, ensure};

use super::host::{self, Host};
use super::{android_manifest::ACTIVITY, app_log::AppLog, launch::MEASURE, settings::Settings};
use crate::process;

/// A connected phone, or a running emulator.
pub struct Device<'a> {
    /// What `adb` calls it.
    pub serial: String,
    host: &'a Host,
    adb: PathBuf,
}

impl<'a> Device<'a> {
    /// The device that `ANDROID_SERIAL` names, or else the only one.
    pub fn choose(host: &'a Host, sdk: &Path) -> Result<Self> {
        let adb = sdk.join("platform-tools/adb");
        let listing = process::read(host.command(&adb).arg("devices"))?;
        let all: Vec<_> = listing.lines().filter_map(|line| line.trim_end().split_once('\t')).collect();
        ensure!(
            !all.is_empty(),
            "there is no device: start an emulator, or connect a phone with USB debugging on"
        );
        let serials = all.iter().map(|&(serial, _)| serial).collect::<Vec<_>>().join(", ");
        let &(serial, state) = match (host.var("ANDROID_SERIAL"), all.as_slice()) {
            (None, [only]) => only,
            (None, _) => bail!("there are several devices; set ANDROID_SERIAL to one of: {serials}"),
            (Some(wanted), _) => all.iter().find(|&&(serial, _)| wanted == serial).with_context(|| {
                format!("ANDROID_SERIAL is {}, but the devices are: {serials}", wanted.display())
            })?,
        };
        ensure!(
            state != "unauthorized",
            "{serial} does not trust this computer: allow USB debugging on its screen"
        );
        ensure!(state == "device", "{serial} is not ready; adb says: {state}");
        Ok(Self { serial: serial.into(), host, adb })
    }

    /// Android's name for the device's processor.
    pub fn abi(&self) -> Result<String> {
        Ok(process::read(&mut self.shell("getprop ro.product.cpu.abi"))?.trim().into())
    }

    /// Installs `apk`, and starts it afresh.
    pub fn launch(&self, apk: &Path, settings: &Settings, measure: bool) -> Result<AppLog> {
        let Settings { identifier, log_filters, .. } = settings;
        self.wait_for("getprop sys.boot_completed", self.host.patience)
            .with_context(|| format!("{} has not finished starting", self.serial))?;
        process::run(self.adb("install -r").arg(apk))?;
        process::run(&mut self.shell("input keyevent KEYCODE_WAKEUP"))?;
        process::run(
            &mut self.shell(&format!("am start -S -n {identifier}/{ACTIVITY} --ez {MEASURE} {measure}")),
        )?;

        let hint = format!(
            "`adb -s {0} logcat -d -b crash` shows a crash, and `adb -s {0} logcat -d -s RustStdoutStderr` a panic",
            self.serial
        );
        let find = format!("pidof -s {identifier}");
        // A process appears within seconds, long before it draws.
        let pid = self
            .wait_for(&find, self.host.patience / 8)
            .with_context(|| format!("the app has stopped, or did not start; {hint}"))?;
        // android-activity gives this tag to standard error. The lines logged so far come first.
        let mut logcat = self.adb(&format!("logcat -v brief --pid {pid} -s RustStdoutStderr:I"));
        logcat.args(log_filters);
        AppLog::start(logcat, Some(self.shell(&find)), hint)
    }

    /// Ends the app.
    pub fn stop(&self, identifier: &str) -> Result<()> {
        process::run(&mut self.shell(&format!("am force-stop {identifier}")))
    }

    /// Repeats a shell `command` until it prints something.
    fn wait_for(&self, command: &str, patience: Duration) -> Option<String> {
        let deadline = Instant::now() + patience;
        loop {
            let answer = host::ask(&mut self.shell(command)).filter(|answer| !answer.is_empty());
            if answer.is_some() || Instant::now() > deadline {
                return answer;
            }
            thread::sleep(Duration::from_millis(250));
        }
    }

    fn shell(&self, args: &str) -> Command {
        self.adb(&format!("shell {args}"))
    }

    fn adb(&self, args: &str) -> Command {
        let mut command = self.host.command(&self.adb);
        command.args(["-s", &self.serial]).args(args.split(' '));
        command
    }
}
