//! The project's chores: `cargo xtask --help` lists them.

mod ci;
mod demo;
mod process;
mod screenshots;
mod silhouette;
mod smoke;

use std::{ffi::OsString, process::ExitCode};

use anyhow::Result;
use clap::Parser;

/// The project's chores.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Chore {
    /// Run every check: formatting, lints, documentation, tests and the smoke test
    Ci,
    /// Run the demo under Xvfb, and check that boids are drawn and move
    Smoke,
    /// Write docs/images/SCENE.png from the demo (needs Xvfb and ImageMagick)
    Screenshots {
        /// The scenes to picture [default: all of them]
        scenes: Vec<String>,
    },
    /// Run the benchmark in the release profile
    #[command(disable_help_flag = true)]
    Bench {
        /// Passed on to the benchmark
        #[arg(trailing_var_arg = true, allow_hyphen_values = true)]
        args: Vec<OsString>,
    },
}

impl Chore {
    fn run(self) -> Result<()> {
        process::enter_checkout()?;
        match self {
            Self::Ci => ci::run(),
            Self::Smoke => smoke::run(),
            Self::Screenshots { scenes } => screenshots::run(scenes),
            Self::Bench { args } => {
                process::run(process::cargo("run --release --package steerlib_bench --").args(args))
            }
        }
    }
}

fn main() -> ExitCode {
    match Chore::parse().run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}
