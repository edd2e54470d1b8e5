//! Driving the demo on a machine with no screen.

use std::{
    path::{Path, PathBuf},
    process::Command,
};

use anyhow::Result;

use crate::process;

/// How long a screenshot may take before the demo counts as hung, as `timeout` writes it.
const PATIENCE: &str = "5m";

/// The demo's executable, freshly built.
pub struct Demo(PathBuf);

impl Demo {
    /// Builds the demo with the whole workspace's features, so that it shares the tests' build of Bevy.
    pub fn build() -> Result<Self> {
        process::build("--workspace", "steerlib_demo").map(Self)
    }

    /// The names of all the scenes.
    pub fn scenes(&self) -> Result<Vec<String>> {
        Ok(process::read(Command::new(&self.0).arg("--list"))?.lines().map(String::from).collect())
    }

    /// Runs the demo with `args` under Xvfb, and has it save a picture to `path`.
    pub fn screenshot(&self, args: &[&str], path: &Path) -> Result<()> {
        // Mesa prints errors when there is no such folder, as in a container.
        let runtime_folder = tempfile::tempdir()?;
        process::run(
            Command::new("xvfb-run")
                .env("XDG_RUNTIME_DIR", runtime_folder.path())
                .args(["--auto-servernum", "--server-args=-screen 0 1280x720x24", "timeout", PATIENCE])
                .arg(&self.0)
                .args(args)
                .arg("--screenshot")
                .arg(path),
        )
    }
}
