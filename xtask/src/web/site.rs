//! Builds a program into a folder of static files.

use std::{
    fs::{self, File},
    io,
    path::{Path, PathBuf},
    process::Command,
};

use anyhow::{Context, Result, ensure};
use brotli::enc::BrotliEncoderParams;

use crate::{cross, process};

const TARGET: &str = "wasm32-unknown-unknown";
/// One selection for every program, so that all share a build of Bevy, with the demo's features for the web.
const PACKAGES: &str =
    "--locked --package steerlib_demo --package steerlib_examples --package steerlib_unpack";
const UNPACK: &str = "steerlib_unpack";
/// Its name has no `.br`, or some hosts would have the browser unpack it on the way.
const PACKED: &str = "app.bin";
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
    process::run(cargo("build")?.args(["--bin", UNPACK, flag, program.name()]))?;
    let (built, bindgen) = (cross::target_dir()?.join(TARGET).join("web"), install_bindgen()?);
    for (name, module) in
        [("app", built.join(subfolder).join(program.name())), ("unpack", built.join(UNPACK))]
    {
        process::run(
            Command::new(&bindgen)
                .args(["--target", "web", "--out-name", name, "--no-typescript", "--remove-name-section"])
                .arg("--out-dir")
                .args([folder, &module.with_extension("wasm")]),
        )?;
    }

    let (plain, mut packed) = (folder.join("app_bg.wasm"), File::create(folder.join(PACKED))?);
    let size = fs::metadata(&plain)?.len();
    // The two best qualities take minutes.
    let settings = BrotliEncoderParams { quality: 9, lgwin: 24, ..BrotliEncoderParams::default() };
    let bytes = brotli::BrotliCompress(&mut File::open(&plain)?, &mut packed, &settings)?;
    fs::remove_file(plain)?;
    let page = include_str!("index.html").replace("{bytes}", &bytes.to_string());
    fs::write(folder.join("index.html"), page.replace("{size}", &size.to_string()))?;
    fs::write(folder.join("loader.js"), include_str!("loader.js"))?;

    let files = [PACKED, "app.js", "unpack_bg.wasm", "unpack.js", "loader.js", "index.html"];
    let total: u64 =
        files.iter().map(|name| Ok(fs::metadata(folder.join(name))?.len())).sum::<io::Result<_>>()?;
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
