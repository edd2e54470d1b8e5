//! Checks the examples that need a build of Bevy of their own.

use anyhow::Result;

use crate::process::{self, cargo};

/// Lints and tests the workspace `examples/<name>`, and runs each of its `programs`.
pub fn run(name: &str, programs: &[&str]) -> Result<()> {
    let target = process::target_dir()?.join("side_workspaces");
    let checks =
        ["fmt --check", "clippy --locked --all-targets -- -D warnings", "test --locked"].map(String::from);
    let runs = programs.iter().map(|program| format!("run --locked --bin {program}"));
    checks.into_iter().chain(runs).try_for_each(|args| {
        process::run(cargo(&args).current_dir(format!("examples/{name}")).env("CARGO_TARGET_DIR", &target))
    })
}
