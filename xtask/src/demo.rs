//! Driving the demo on a machine with no screen.

use std::{
    path::{Path, PathBuf},
    process::Command,
};

use anyhow::Result;

use crate::{process, screen::Screen};

/// How long a screenshot may take before the demo counts as hung, as `timeout` writes it.
const TIMEOUT: &str = "5m";

/// The demo's executable, freshly built, and a screen for it.
pub struct Demo {
    program: PathBuf,
    /// Where its window opens.
    pub screen: Screen,
}

impl Demo {
    /// Builds the demo with the whole workspace's features, so that it shares the tests' build of Bevy.
    pub fn build() -> Result<Self> {
        Ok(Self { program: process::build("--workspace", "steerlib_demo")?, screen: Screen::open()? })
    }

    /// A command that starts it.
    pub fn command(&self) -> Command {
        self.screen.command(&self.program)
    }

    /// The names of all the scenes.
    pub fn scenes(&self) -> Result<Vec<String>> {
        Ok(process::read(self.command().arg("--list"))?.lines().map(String::from).collect())
    }

    /// Runs it with `args`, and has it save a picture to `path`.
    pub fn screenshot(&self, args: &[&str], path: &Path) -> Result<()> {
        let mut command = self.screen.command("timeout");
        process::run(command.arg(TIMEOUT).arg(&self.program).args(args).arg("--screenshot").arg(path))
    }
}
