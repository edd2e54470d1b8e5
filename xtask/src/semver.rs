//! Checks that every program written against an earlier commit's libraries still compiles.

use std::{
    fs,
    path::{Path, PathBuf},
    process::Command,
};

use anyhow::{Context, Result, ensure};

use crate::{manifest, process};

const LIBRARIES: [&str; 2] = ["steerlib", "bevy_steerlib"];

/// It has to read the JSON that our toolchain's rustdoc writes.
const VERSION: &str = "0.51.0";

/// Compares the working tree with `revision`.
pub fn run(revision: &str) -> Result<()> {
    let scratch = tempfile::tempdir()?;
    let (archive, baseline) = (scratch.path().join("baseline.tar"), scratch.path().join("baseline"));
    process::run(
        Command::new("git").arg("archive").arg("--output").arg(&archive).args(["--end-of-options", revision]),
    )
    .with_context(|| format!("cannot read the commit {revision}"))?;
    process::unpack(&archive, &baseline)?;

    let (checker, mut broken) = (install()?, Vec::new());
    for library in LIBRARIES {
        let (old, new) = (scratch.path().join("old.json"), scratch.path().join("new.json"));
        describe(&baseline, library, &old)?;
        describe(".".as_ref(), library, &new)?;
        // Before 1.0 a version number could excuse a break, and we promise none.
        let mut check = Command::new(&checker);
        check.args(["semver-checks", "--release-type", "minor"]);
        if process::run(check.arg("--baseline-rustdoc").arg(old).arg("--current-rustdoc").arg(new)).is_err() {
            broken.push(format!("{library} failed the checks above"));
        }
        let kept = manifest::features(".".as_ref(), library)?;
        let lost =
            manifest::features(&baseline, library)?.into_iter().filter(|feature| !kept.contains(feature));
        broken.extend(lost.map(|feature| format!("{library} has lost its feature `{feature}`")));
    }
    ensure!(broken.is_empty(), "since {revision}, {}", broken.join(", and "));
    Ok(())
}

/// Writes the API of `library` in the workspace at `root` to `json`. The checker could do so itself, but would
/// build Bevy for each side, and ignore the lock file.
fn describe(root: &Path, library: &str, json: &Path) -> Result<()> {
    let target = process::target_dir()?.join("semver");
    let cargo = |args: &str| {
        process::run(
            process::cargo(args)
                .current_dir(root)
                .env("CARGO_TARGET_DIR", &target)
                .env("RUSTC_BOOTSTRAP", "1"),
        )
    };
    // Cargo tells the two sides apart only by the times of their files.
    cargo(&format!("clean --quiet --package {}", LIBRARIES.join(" --package ")))?;
    cargo(&format!(
        "rustdoc --locked --lib --all-features --package {library} -- -Zunstable-options --output-format json \
         --document-private-items --document-hidden-items --cap-lints allow"
    ))?;
    let written = target.join(format!("doc/{library}.json"));
    fs::copy(&written, json).and_then(|_| fs::remove_file(&written)).context("rustdoc wrote no JSON")
}

/// Cargo does nothing if this version is there already.
fn install() -> Result<PathBuf> {
    let root = process::target_dir()?.join("tools");
    let install =
        "install --quiet --locked --debug --config profile.dev.debug=false cargo-semver-checks --version";
    process::run(
        process::cargo(install).args([VERSION, "--root"]).arg(&root).env_remove("CARGO_TARGET_DIR"),
    )?;
    Ok(root.join(format!("bin/cargo-semver-checks{}", std::env::consts::EXE_SUFFIX)))
}
