//! The long random game.

use std::{ffi::OsString, process::Command};

use anyhow::Result;

use crate::process;

/// The dev profile optimises the plugin, and keeps its overflow checks and assertions.
pub fn run(args: Vec<OsString>) -> Result<()> {
    process::run(Command::new(process::build("--workspace", "steerlib_soak")?).args(args))
}
