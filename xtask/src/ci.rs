//! Every check that a change must pass.

use anyhow::Result;

use crate::{
    arm, imports,
    mobile::Mobile,
    process::{self, cargo},
    smoke, soak, tour, web,
};

/// Runs the checks, and stops at the first that fails.
pub fn run() -> Result<()> {
    process::run(&mut cargo("fmt --all --check"))?;
    imports::run()?;
    process::run(&mut cargo("clippy --locked --workspace --all-targets -- -D warnings"))?;
    process::run(cargo("doc --locked --workspace --no-deps").env("RUSTDOCFLAGS", "-D warnings"))?;
    process::run(&mut cargo("test --locked --workspace"))?;
    process::run(&mut cargo("build --locked --package bevy_steerlib --no-default-features"))?;
    soak::run(["--ticks", "8000"].map(Into::into).into())?;
    smoke::run()?;
    tour::run()?;
    arm::run(false)?;
    web::lint()?;
    Mobile::Check { stages: Vec::new() }.run()
}
