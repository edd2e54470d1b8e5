//! The rollback example and its tests, which need a build of Bevy of their own.

use anyhow::Result;

use crate::process::{self, cargo};

pub fn run() -> Result<()> {
    let target = process::target_dir()?.join("rollback");
    ["run", "test"].into_iter().try_for_each(|verb| {
        let mut command = cargo(&format!("{verb} --locked --manifest-path examples/rollback/Cargo.toml"));
        process::run(command.arg("--target-dir").arg(&target))
    })
}
