//! The core's tests on 64-bit ARM. They pin hashes that were made on x86-64, so this is the test of the NEON path.

use anyhow::{Result, ensure};

use crate::{cross, process};

const TARGET: &str = "aarch64-unknown-linux-gnu";

/// Runs the tests natively on an ARM machine, and under qemu on any other.
pub fn run() -> Result<()> {
    let tests = "test --locked --package steerlib --test suite";
    if cfg!(target_arch = "aarch64") {
        return process::run(&mut process::cargo(tests));
    }
    ensure!(cfg!(target_os = "linux"), "emulating ARM needs Linux; on an ARM machine the tests run natively");
    cross::apt_install(&["qemu-user", "gcc-aarch64-linux-gnu", "libc6-dev-arm64-cross"])?;
    if cfg!(target_arch = "x86_64") {
        // A processor with AVX-512 would otherwise never run the AVX2 path.
        let runner = ("CARGO_TARGET_X86_64_UNKNOWN_LINUX_GNU_RUNNER", "qemu-x86_64 -cpu Haswell-v4");
        process::run(process::cargo(tests).args(["--", "hash"]).envs([runner]))?;
    }
    process::run(cross::cargo(tests, TARGET)?.envs([
        ("CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER", "aarch64-linux-gnu-gcc"),
        ("CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER", "qemu-aarch64 -L /usr/aarch64-linux-gnu"),
    ]))
}
