//! The benchmarks.

use std::{ffi::OsString, process::Command};

use anyhow::Result;

use crate::process;

/// Builds the benchmarks together with the runner, so that the two share one renderer-free build of Bevy.
pub fn run(args: Vec<OsString>) -> Result<()> {
    let bench =
        process::build("--release --package steerlib_bench --package steerlib_cli", "steerlib_bench")?;
    process::run(Command::new(bench).args(args))
}
