//! A computer whose only programs are shell scripts in a temporary folder.

use std::{fs, path::Path, process::Command, time::Duration};

use anyhow::Result;
use tempfile::TempDir;

use crate::mobile::{host::Host, launch::Options, launch::Outcome};

pub const LAUNCH: Options = Options { release: false, measure: false };
pub const MEASURE: Options = Options { release: true, measure: true };

// What the app logs, as shell commands.
pub const DRAWS: &str = "log 'INFO steerlib_demo: SteerLib drew 10 frames'";
pub const MEASURES: &str = "log 'INFO steerlib_demo: SteerLib measured: 500 boids at 59.8 frames a second'
    log 'INFO steerlib_demo: SteerLib measured: largest crowd 12000'";
pub const RENDERER_FAILS: &str =
    "log 'ERROR bevy_render::error_handler: Quitting the application due to Validation RenderError'";
/// Runs until it is stopped.
pub const STAYS: &str = "exec sleep 600";

/// What [`MEASURES`] says.
pub const MEASURED: Outcome = Outcome::Measured { frame_rate: 59.8, crowd: 12000 };

pub struct Computer {
    pub host: Host,
    folder: TempDir,
}

impl Computer {
    /// The folder is its home, and `bin` there its whole path.
    pub fn new(is_mac: bool) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let variables =
            [("HOME".into(), folder.path().into()), ("PATH".into(), folder.path().join("bin").into())];
        Self {
            host: Host { is_mac, variables: variables.into(), patience: Duration::from_secs(120) },
            folder,
        }
    }

    pub fn home(&self) -> &Path {
        self.folder.path()
    }

    pub fn set(&mut self, name: &str, value: &str) {
        self.host.variables.insert(name.into(), value.into());
    }

    /// For a test that waits for something that never comes.
    pub fn impatient(mut self) -> Self {
        self.host.patience = Duration::from_millis(400);
        self
    }

    /// Installs a program at `path` under the home. It records its arguments, then runs `script`.
    pub fn install(&self, path: &str, script: &str) {
        let path = self.home().join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        let text =
            format!("#!/bin/sh\nPATH=/usr/bin:/bin\necho \"${{0##*/}} $*\" >>\"$HOME/calls\"\n{script}\n");
        // Written by another process: a file that we had open as another test forked would be too busy to run.
        let mut write = Command::new("sh");
        write.args(["-c", r#"printf %s "$1" >"$0" && chmod +x "$0""#]).arg(path).arg(text);
        assert!(write.status().unwrap().success());
    }

    /// Every command that has been run, one to a line.
    pub fn calls(&self) -> String {
        fs::read_to_string(self.home().join("calls")).unwrap_or_default()
    }

    /// Asserts that commands holding each of `parts` were run, in that order.
    pub fn assert_ran(&self, parts: &[&str]) {
        let calls = self.calls();
        let mut lines = calls.lines();
        for part in parts {
            assert!(lines.any(|line| line.contains(part)), "no `{part}` in its place among:\n{calls}");
        }
    }
}

/// Asserts that `outcome` is an error that holds each of `parts`.
#[track_caller]
pub fn assert_fails<T>(outcome: Result<T>, parts: &[&str]) {
    let Err(error) = outcome else { panic!("it succeeded, and should have said {parts:?}") };
    let message = format!("{error:#}");
    assert!(parts.iter().all(|part| message.contains(part)), "`{message}` lacks one of {parts:?}");
}
