//! A hash of all that the projects are generated from.

use std::{
    env, fs,
    hash::{DefaultHasher, Hash, Hasher},
    path::{self, Path},
};

use anyhow::{Context, Result};

use super::{files, host::Host, sdk::Sdk, tools::Tools, xcode};

/// The shell's files and folders that generating reads.
pub const INPUTS: [&str; 4] = ["Cargo.toml", "mobile.toml", "android", "ios"];

/// Changes with those, with the patches, and with each path and variable that is written into a project.
pub fn of(host: &Host, shell: &Path, tools: &Tools, sdk: Option<&Sdk>) -> Result<String> {
    let mut hasher = DefaultHasher::new();
    // The patches are part of this program.
    env::current_exe()?.metadata()?.modified()?.hash(&mut hasher);
    (path::absolute(shell)?, tools, sdk, xcode::TOOLCHAIN.map(|name| host.var(name))).hash(&mut hasher);
    for input in INPUTS {
        let mut paths = files::under(&shell.join(input))?;
        paths.sort();
        for path in paths {
            let bytes = fs::read(&path).with_context(|| format!("cannot read {}", path.display()))?;
            (path, bytes).hash(&mut hasher);
        }
    }
    Ok(format!("{:016x}\n", hasher.finish()))
}
