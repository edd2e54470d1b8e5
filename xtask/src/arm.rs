//! Tests on 64-bit ARM. They pin hashes that were made on x86-64, so this is the test of the NEON path.

use anyhow::{Result, ensure};

use crate::{cross, process};

const TARGET: &str = "aarch64-unknown-linux-gnu";

const CORE: &str = "test --locked --package steerlib --test suite";

/// These pin no hash, and take minutes under qemu.
const SKIP_SLOW: [&str; 4] = ["--", "--skip=flood_fill", "--skip=one_built_afresh", "--skip=shares_a_field"];

/// Optimising the plugin would take longer than it saves, and changes no result.
const PLUGIN: &str = "test --locked --package bevy_steerlib --test scenes --no-default-features \
    --features scenario,life,terrain --config profile.dev.package.bevy_steerlib.opt-level=1";

/// Between them they have flocking, routes, avoidance, two crowd models, life and terrain.
const SCENES: [&str; 6] = ["--", "school", "maze", "doorway", "predators", "swarm_terrains"];

/// Runs the core's tests, natively on an ARM machine and under qemu on any other. `scenes` adds a few of the shipped
/// scenes through the plugin, which builds Bevy again.
pub fn run(scenes: bool) -> Result<()> {
    if cfg!(target_arch = "x86_64") && cfg!(target_os = "linux") {
        cross::apt_install(&["qemu-user"])?;
        // A processor with AVX-512 would otherwise never run the AVX2 path.
        let runner = ("CARGO_TARGET_X86_64_UNKNOWN_LINUX_GNU_RUNNER", "qemu-x86_64 -cpu Haswell-v4");
        process::run(process::cargo(CORE).args(["--", "hash"]).envs([runner]))?;
    }
    on_arm(CORE, &SKIP_SLOW)?;
    if scenes { on_arm(PLUGIN, &SCENES) } else { Ok(()) }
}

fn on_arm(tests: &str, filter: &[&str]) -> Result<()> {
    if cfg!(target_arch = "aarch64") {
        return process::run(process::cargo(tests).args(filter));
    }
    ensure!(cfg!(target_os = "linux"), "emulating ARM needs Linux; on an ARM machine the tests run natively");
    cross::apt_install(&["qemu-user", "gcc-aarch64-linux-gnu", "libc6-dev-arm64-cross"])?;
    process::run(cross::cargo(tests, TARGET)?.args(filter).envs([
        ("CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER", "aarch64-linux-gnu-gcc"),
        ("CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER", "qemu-aarch64 -L /usr/aarch64-linux-gnu"),
    ]))
}
