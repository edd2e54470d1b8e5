//! Every check that a change must pass.

use std::thread;

use anyhow::{Result, anyhow};

use crate::{
    arm, imports,
    mobile::{Mobile, Stage},
    process::{self, cargo},
    smoke, soak, tour, web,
};

/// Runs the checks, and fails if any does.
pub fn run() -> Result<()> {
    process::run(&mut cargo("fmt --all --check"))?;
    imports::run()?;
    // Each spends minutes on one core, and they build in different folders.
    thread::scope(|scope| {
        let others = scope.spawn(check_other_targets);
        check_this_target().and(others.join().map_err(|_| anyhow!("the checks of other targets panicked"))?)
    })?;
    // These watch a window in real time, so they have the machine to themselves.
    smoke::run()?;
    tour::run()
}

fn check_this_target() -> Result<()> {
    process::run(&mut cargo("clippy --locked --workspace --all-targets -- -D warnings"))?;
    process::run(cargo("doc --locked --workspace --no-deps").env("RUSTDOCFLAGS", "-D warnings"))?;
    process::run(&mut cargo("test --locked --workspace"))?;
    process::run(&mut cargo("check --locked --package bevy_steerlib --no-default-features"))?;
    soak::run(["--ticks", "8000"].map(Into::into).into())
}

fn check_other_targets() -> Result<()> {
    arm::run(false)?;
    web::lint()?;
    Mobile::Check { stages: vec![Stage::Settings, Stage::Projects, Stage::Lint] }.run()
}
