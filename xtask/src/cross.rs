//! Cargo for other processors and systems.

use std::{path::PathBuf, process::Command};

use anyhow::{Context, Result, ensure};

use crate::process;

/// Debian's Rust ships its library's source, so it can build the standard library for any target.
const DEBIAN_RUST: [&str; 4] = ["rustc-web", "cargo-web", "rust-web-src", "rust-web-clippy"];

/// `cargo SUBCOMMAND --target TARGET`, with a standard library for that target from rustup or else from source.
pub fn cargo(subcommand: &str, target: &str) -> Result<Command> {
    let mut command = process::cargo(subcommand);
    // A machine that has had to fall back once keeps to it, because changing compilers rebuilds everything.
    if DEBIAN_RUST.iter().all(|package| is_installed(package))
        || !succeeds(Command::new("rustup").args(["target", "add", target]))
    {
        apt_install(&DEBIAN_RUST).with_context(|| format!("`rustup target add {target}` failed"))?;
        if target.starts_with("wasm") {
            install_debian_linker()?;
        }
        let removed: Vec<_> = command.get_envs().map(|(name, _)| name.to_owned()).collect();
        command = Command::new("/usr/bin/cargo");
        for name in removed {
            command.env_remove(name);
        }
        // Cargo looks for clippy on the path, which must not lead to another toolchain's.
        let path = std::env::var("PATH").unwrap_or_default();
        command
            .envs([
                ("RUSTC", "/usr/bin/rustc"),
                ("RUSTC_BOOTSTRAP", "1"),
                ("PATH", &format!("/usr/bin:{path}")),
            ])
            .env_remove("CARGO")
            .args(subcommand.split_whitespace())
            .arg("-Zbuild-std=std,panic_abort");
    }
    command.env("CARGO_TARGET_DIR", target_dir()?).args(["--target", target]);
    Ok(command)
}

/// Debian's `rust-lld` is a link to one version of lld, which nothing depends on. That package has the program's name.
fn install_debian_linker() -> Result<()> {
    apt_install(&["rust-web-llvm"])?;
    let linker = std::fs::read_link("/usr/bin/rust-lld").context("Debian's Rust has no rust-lld")?;
    apt_install(&[&linker.to_string_lossy()])
}

/// Where cross builds go, so that they neither wait for the usual build nor invalidate it.
pub fn target_dir() -> Result<PathBuf> {
    Ok(process::target_dir()?.join("cross"))
}

/// Installs those of Debian's `packages` that are missing, or says how to.
pub fn apt_install(packages: &[&str]) -> Result<()> {
    let missing: Vec<_> = packages.iter().copied().filter(|package| !is_installed(package)).collect();
    if missing.is_empty() {
        return Ok(());
    }
    let is_root =
        Command::new("id").arg("-u").output().is_ok_and(|output| output.stdout.trim_ascii() == b"0");
    // Asking for a password would hang an unattended run.
    let sudo: &[&str] = if is_root { &[] } else { &["sudo", "--non-interactive"] };
    let apt = || {
        let mut command = Command::new("env");
        command.args(sudo).args(["env", "DEBIAN_FRONTEND=noninteractive", "apt-get"]);
        command
    };
    ensure!(
        succeeds(apt().arg("--version")),
        "this needs Debian's packages: sudo apt-get install {}",
        missing.join(" ")
    );
    process::run(apt().arg("update"))?;
    process::run(apt().args(["install", "--yes", "--no-install-recommends"]).args(missing))
}

fn is_installed(package: &str) -> bool {
    let query =
        Command::new("dpkg-query").args(["--show", "--showformat=${db:Status-Status}", package]).output();
    query.is_ok_and(|output| output.stdout.starts_with(b"installed"))
}

fn succeeds(command: &mut Command) -> bool {
    command.output().is_ok_and(|output| output.status.success())
}
