//! The benchmarks, and the other libraries that they are timed against.

use std::{
    env::consts::EXE_SUFFIX,
    ffi::OsString,
    path::{Path, PathBuf},
    process::Command,
};

use anyhow::Result;

use crate::process;

const PEERS: &str = "crates/steerlib_bench/peers";

struct Peer {
    /// What the benchmark calls it.
    name: &'static str,
    /// The benchmark's subcommand that times it.
    group: &'static str,
    /// Installs it in the given folder, and returns its program and arguments.
    install: fn(&Path) -> Result<Vec<PathBuf>>,
}

const ALL_PEERS: [Peer; 4] = [
    Peer {
        name: "krabmaga",
        group: "flocking",
        install: |folder| build_peer("peer_krabmaga", "release", folder),
    },
    Peer {
        name: "dodgy_2d",
        group: "avoiding",
        install: |folder| build_peer("peer_dodgy", "release", folder),
    },
    Peer { name: "RVO2", group: "avoiding", install: install_rvo2 },
    Peer {
        name: "bevy_northstar",
        group: "routes",
        install: |folder| build_peer("peer_northstar", "northstar", folder),
    },
];

/// Builds the benchmarks together with the runner, so that the two share one renderer-free build of Bevy.
pub fn run(args: Vec<OsString>) -> Result<()> {
    let bench =
        process::build("--release --package steerlib_bench --package steerlib_cli", "steerlib_bench")?;
    let folder = process::target_dir()?.join("peers");
    let mut command = Command::new(bench);
    for Peer { name, install, .. } in ALL_PEERS.iter().filter(|peer| is_timed(peer.group, &args)) {
        match install(&folder) {
            Ok(words) => command.args(words.iter().map(|word| format!("--peer={name}={}", word.display()))),
            Err(cause) => command.arg(format!("--missing-peer={name}={cause:#}")),
        };
    }
    process::run(command.args(args))
}

/// Whether the benchmark, given `args`, times the peers of `group`.
fn is_timed(group: &str, args: &[OsString]) -> bool {
    // The values of its options are all numbers, so the first word is the subcommand.
    let subcommand =
        args.iter().find(|arg| arg.as_encoded_bytes().first().is_some_and(u8::is_ascii_alphabetic));
    let declines = args.iter().any(|arg| arg == "--no-peers" || arg == "--help" || arg == "-h");
    !declines && subcommand.is_none_or(|subcommand| subcommand == group)
}

fn build_peer(package: &str, profile: &str, folder: &Path) -> Result<Vec<PathBuf>> {
    let build =
        format!("build --profile {profile} --locked --manifest-path {PEERS}/Cargo.toml --package {package}");
    // krabmaga can draw charts, and without this would need fontconfig's headers to build.
    process::run(process::cargo(&build).env("CARGO_TARGET_DIR", folder).env("RUST_FONTCONFIG_DLOPEN", "1"))?;
    Ok(vec![folder.join(format!("{profile}/{package}{EXE_SUFFIX}"))])
}

fn install_rvo2(folder: &Path) -> Result<Vec<PathBuf>> {
    let (venv, peers) = (folder.join("venv"), Path::new(PEERS));
    let (system, programs) = if cfg!(windows) { ("python", "Scripts") } else { ("python3", "bin") };
    let [python, pip] = ["python", "pip"].map(|name| venv.join(programs).join(format!("{name}{EXE_SUFFIX}")));
    if !(python.exists() && pip.exists()) {
        process::run(Command::new(system).args(["-m", "venv", "--clear"]).arg(&venv))?;
    }
    // Only its examples need its dependencies.
    let install = "-m pip install --quiet --disable-pip-version-check --no-deps --requirement";
    process::run(Command::new(&python).args(install.split(' ')).arg(peers.join("requirements.txt")))?;
    Ok(vec![python, peers.join("rvo2.py")])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn peers_are_installed_only_for_a_run_that_times_them() {
        let times_flocks =
            |args: &str| is_timed("flocking", &args.split_whitespace().map(Into::into).collect::<Vec<_>>());
        assert_eq!(["", "--rounds 3 --write", "--agents 500 flocking"].map(times_flocks), [true; 3]);
        assert_eq!(["avoiding", "validate", "flocking --no-peers", "--help"].map(times_flocks), [false; 4]);
    }
}
