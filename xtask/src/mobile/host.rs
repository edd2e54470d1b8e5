//! The computer that builds and launches, as a value, so that tests can describe another.

use std::{
    collections::BTreeMap,
    env,
    ffi::{OsStr, OsString},
    path::PathBuf,
    process::Command,
    time::Duration,
};

/// The system, and the environment in which its programs are found.
pub struct Host {
    /// Whether Apple's tools can run.
    pub is_mac: bool,
    /// The environment variables.
    pub variables: BTreeMap<OsString, OsString>,
    /// How long a device may take to start, or the app to draw.
    pub patience: Duration,
}

impl Host {
    /// This computer.
    pub fn current() -> Self {
        Self {
            is_mac: cfg!(target_os = "macos"),
            variables: env::vars_os().collect(),
            patience: Duration::from_secs(120),
        }
    }

    /// An environment variable, unless it is unset or empty.
    pub fn var(&self, name: &str) -> Option<&OsStr> {
        self.variables.get(OsStr::new(name)).map(OsString::as_os_str).filter(|value| !value.is_empty())
    }

    /// A command for `program`, with this environment.
    pub fn command(&self, program: impl AsRef<OsStr>) -> Command {
        let mut command = Command::new(program);
        command.env_clear().envs(&self.variables);
        command
    }

    /// Whether `program` is on the path.
    pub fn has(&self, program: &str) -> bool {
        let is_in =
            |folder: PathBuf| folder.join(program).with_extension(env::consts::EXE_EXTENSION).is_file();
        // Windows spells it in either way.
        env::split_paths(self.var("PATH").or(self.var("Path")).unwrap_or_default()).any(is_in)
    }
}

/// The trimmed output of a `command` whose failure is an answer and not an error.
pub fn ask(command: &mut Command) -> Option<String> {
    let output = command.output().ok().filter(|output| output.status.success())?;
    Some(String::from_utf8_lossy(&output.stdout).trim().to_owned())
}
