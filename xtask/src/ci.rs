//! Every check that a change must pass.

use anyhow::Result;

use crate::{
    arm,
    mobile::Mobile,
    process::{self, cargo},
    smoke,
};

/// Runs the checks, and stops at the first that fails.
pub fn run() -> Result<()> {
    process::run(&mut cargo("fmt --all --check"))?;
    process::run(&mut cargo("clippy --locked --workspace --all-targets -- -D warnings"))?;
    process::run(cargo("doc --locked --workspace --no-deps").env("RUSTDOCFLAGS", "-D warnings"))?;
    process::run(&mut cargo("test --locked --workspace"))?;
    process::run(&mut cargo("build --locked --package bevy_steerlib --no-default-features"))?;
    smoke::run()?;
    arm::run()?;
    Mobile::Check { stages: Vec::new() }.run()
}
