//! The one version of cargo-mobile2 whose templates the patches fit.

use std::{
    env,
    path::{Path, PathBuf},
    process::Command,
};

use anyhow::{Context, Result};

use crate::{cross, process};

/// The version that is installed.
pub const VERSION: &str = "0.22.5";

/// cargo-mobile2's programs, kept under the target directory, and its templates.
#[derive(Hash)]
pub struct Tools {
    root: PathBuf,
    templates: PathBuf,
}

impl Tools {
    /// Where the tools belong, whether or not they are there.
    pub fn locate() -> Result<Self> {
        let cargo_home = env::var_os("CARGO_HOME")
            .map(PathBuf::from)
            .or_else(|| Some(env::home_dir()?.join(".cargo")))
            .context("neither CARGO_HOME nor HOME is set")?;
        Ok(Self {
            root: cross::target_dir()?.with_file_name("tools"),
            templates: cargo_home.join(".cargo-mobile2/templates"),
        })
    }

    /// The tools, installed first if need be.
    pub fn install() -> Result<Self> {
        let tools = Self::locate()?;
        if !tools.are_installed() {
            // Its build script is what installs the templates, so no earlier build may be reused.
            let build = tempfile::tempdir()?;
            // The default features add only TLS, which wants OpenSSL's headers and serves downloads that we never ask for.
            process::run(
                process::cargo(
                    "install cargo-mobile2 --locked --force --debug --no-default-features --features cli",
                )
                .args(["--version", VERSION, "--config", "profile.dev.debug=false", "--root"])
                .arg(&tools.root)
                .arg("--target-dir")
                .arg(build.path()),
            )?;
        }
        Ok(tools)
    }

    /// Whether the right version is there, with its templates.
    pub fn are_installed(&self) -> bool {
        let version = Command::new(self.program("cargo-mobile")).arg("-V").output();
        self.templates.is_dir()
            && version
                .is_ok_and(|output| output.stdout.trim_ascii().ends_with(format!("v{VERSION}").as_bytes()))
    }

    /// The path of `cargo-mobile`, `cargo-apple` or `cargo-android`.
    pub fn program(&self, name: &str) -> PathBuf {
        self.root.join("bin").join(name)
    }

    /// One of those programs, to be run on the crate in `shell`.
    pub fn command(&self, name: &str, shell: &Path) -> Command {
        let mut command = Command::new(self.program(name));
        command.current_dir(shell).env_remove("CARGO_TARGET_DIR").env_remove("CARGO_BUILD_TARGET_DIR");
        command
    }

    /// The template from which XcodeGen's input is made.
    pub fn xcode_template(&self) -> PathBuf {
        self.templates.join("platforms/xcode/project.yml.hbs")
    }
}

/// Adds the standard library for each of `targets`.
pub fn add_rust_targets(targets: &[&str]) -> Result<()> {
    process::run(Command::new("rustup").args(["target", "add"]).args(targets))
}
