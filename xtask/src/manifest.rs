//! What a workspace says about one of its packages.

use std::path::Path;

use anyhow::{Context, Result};
use serde_json::Value;

use crate::process;

/// The names of the cargo features of `package`, in the workspace at `root`.
pub fn features(root: &Path, package: &str) -> Result<Vec<String>> {
    Ok(describe(root, package)?["features"]
        .as_object()
        .into_iter()
        .flat_map(|all| all.keys().cloned())
        .collect())
}

/// The version of `package`, in the workspace at `root`.
pub fn version(root: &Path, package: &str) -> Result<String> {
    Ok(describe(root, package)?["version"].as_str().context("cargo named no version")?.into())
}

fn describe(root: &Path, package: &str) -> Result<Value> {
    let metadata = process::read(process::cargo("metadata --no-deps --format-version 1").current_dir(root))?;
    let metadata: Value = serde_json::from_str(&metadata)?;
    let found = metadata["packages"].as_array().into_iter().flatten().find(|it| it["name"] == package);
    found.cloned().with_context(|| format!("there is no package {package} in {}", root.display()))
}
