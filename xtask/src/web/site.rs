//! Builds a program into a folder of static files.

use std::{
    fs::{self, File},
    io,
    path::{Path, PathBuf},
    process::Command,
};

use anyhow::{Context, Result, ensure};
use flate2::{Compression, write::GzEncoder};

use crate::{cross, process};

const TARGET: &str = "wasm32-unknown-unknown";
/// One selection for every program, so that all share a build of Bevy, with the demo's features for the web.
const PACKAGES: &str = "--locked --package steerlib_demo --package steerlib_examples";
/// The most that a visitor downloads.
const MAX_BYTES: u64 = 8_000_000;

/// What a page runs.
#[derive(Clone, Copy)]
pub enum Program<'a> {
    Demo,
    Example(&'a str),
}

impl Program<'_> {
    pub fn name(&self) -> &str {
        match self {
            Self::Demo => "steerlib_demo",
            Self::Example(name) => name,
        }
    }
}

/// Where the folders go, unless the user says.
pub fn root() -> Result<PathBuf> {
    Ok(process::target_dir()?.join("site"))
}

/// `cargo SUBCOMMAND` for the browser.
pub fn cargo(subcommand: &str) -> Result<Command> {
    cross::cargo(&format!("{subcommand} {PACKAGES} --profile web"), TARGET)
}

/// Writes the page, its scripts and the compressed program to `folder`.
pub fn build(program: Program, folder: &Path) -> Result<()> {
    let (flag, subfolder) = match program {
        Program::Demo => ("--bin", ""),
        Program::Example(_) => ("--example", "examples"),
    };
    process::run(cargo("build")?.args([flag, program.name()]))?;
    let built = cross::target_dir()?.join(TARGET).join("web").join(subfolder).join(program.name());
    process::run(
        Command::new(install_bindgen()?)
            .args(["--target", "web", "--out-name", "app", "--no-typescript", "--remove-name-section"])
            .arg("--out-dir")
            .args([folder, &built.with_extension("wasm")]),
    )?;

    let (plain, packed) = (folder.join("app_bg.wasm"), folder.join("app.wasm.gz"));
    let mut encoder = GzEncoder::new(File::create(&packed)?, Compression::best());
    io::copy(&mut File::open(&plain)?, &mut encoder)?;
    let bytes = encoder.finish()?.metadata()?.len();
    fs::remove_file(plain)?;
    fs::write(folder.join("index.html"), include_str!("index.html").replace("{bytes}", &bytes.to_string()))?;
    fs::write(folder.join("loader.js"), include_str!("loader.js"))?;

    let total = bytes + fs::metadata(folder.join("app.js"))?.len();
    let megabytes = total as f64 / 1e6;
    ensure!(
        total <= MAX_BYTES,
        "the download is {megabytes:.1} MB, over the limit of {}",
        MAX_BYTES / 1_000_000
    );
    println!("{} is a download of {megabytes:.1} MB", program.name());
    Ok(())
}

/// The tool has to be the very version of the library. Cargo does nothing if that is there already.
fn install_bindgen() -> Result<PathBuf> {
    let id = process::read(&mut process::cargo("pkgid wasm-bindgen"))?;
    let (_, version) = id.trim().rsplit_once('@').context("cargo named no version of wasm-bindgen")?;
    let root = process::target_dir()?.join("tools");
    process::run(
        process::cargo("install --quiet wasm-bindgen-cli --no-default-features --bin wasm-bindgen")
            .args(["--config", "profile.release.opt-level=1", "--version", version, "--root"])
            .arg(&root)
            .env_remove("CARGO_TARGET_DIR"),
    )?;
    Ok(root.join(format!("bin/wasm-bindgen{}", std::env::consts::EXE_SUFFIX)))
}
