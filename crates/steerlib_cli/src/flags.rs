//! The command line.

use crate::variable::Variable;
use clap::{Args, Parser, value_parser};
use std::{path::PathBuf, thread};

/// About thirty years. Counts of ticks stay exact in an `f64` at any tick rate.
const MAX_SECONDS: f64 = 1e9;

/// Runs SteerLib scenarios with no window.
#[derive(Parser)]
#[command(name = "steerlib", version)]
pub enum Command {
    /// Simulates a scenario as fast as possible
    #[command(allow_negative_numbers = true, after_help = "An output of - is standard output.")]
    Run(RunFlags),
    /// Simulates it for many values and seeds, and sums up the results
    #[command(allow_negative_numbers = true, after_help = "An output of - is standard output.")]
    Sweep(SweepFlags),
    /// Validates a scenario without running it
    Check {
        /// The scenario
        file: PathBuf,
    },
}

/// What to simulate.
#[derive(Args)]
pub struct ScenarioFlags {
    /// The scenario
    pub file: PathBuf,
    /// How long to simulate, to the nearest tick
    #[arg(long, value_name = "S", value_parser = seconds)]
    pub seconds: f64,
    /// Replaces a value in every entry of that name. It may be given many times
    #[arg(long, value_name = "GROUP.Component.field=VALUE")]
    pub set: Vec<String>,
    /// How many threads to use, which never changes the motion [default: one for each core]
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
}

impl ScenarioFlags {
    pub fn threads(&self) -> usize {
        self.threads.map_or_else(|| thread::available_parallelism().map_or(1, usize::from), usize::from)
    }
}

#[derive(Args)]
pub struct SweepFlags {
    #[command(flatten)]
    pub scenario: ScenarioFlags,
    /// Tries each of these values. Given many times, it tries every combination
    #[arg(long, value_name = "GROUP.Component.field=VALUE,VALUE,...", required = true)]
    pub vary: Vec<Variable>,
    /// Runs each with this many seeds, counting up from the file's
    #[arg(long, value_name = "N", default_value_t = 5, value_parser = value_parser!(u64).range(1..))]
    pub seeds: u64,
    /// A figure of the report, such as all.speed.mean or GROUP.arrivals.count. It may be given many times
    #[arg(long, value_name = "FIGURE", required = true)]
    pub measure: Vec<String>,
    /// Writes each figure's mean and standard deviation as CSV
    #[arg(long, value_name = "OUT", default_value = "-")]
    pub table: PathBuf,
    /// Draws the first figure against the first thing varied, as SVG
    #[arg(long, value_name = "OUT.svg")]
    pub chart: Option<PathBuf>,
}

#[derive(Args)]
pub struct RunFlags {
    #[command(flatten)]
    pub scenario: ScenarioFlags,
    /// Replaces the file's seed
    #[arg(long, value_name = "N")]
    pub seed: Option<u64>,
    /// Writes every agent's trajectory as CSV
    #[arg(long, value_name = "OUT")]
    pub csv: Option<PathBuf>,
    /// How many ticks pass between an agent's rows in the CSV, and at least between its keys in the glTF
    #[arg(long, value_name = "TICKS", default_value_t = 1, value_parser = ticks)]
    pub every: u64,
    /// Writes tick times, arrivals, overlaps, speeds, flock order and population as JSON
    #[arg(long, value_name = "OUT.json")]
    pub report: Option<PathBuf>,
    /// Draws the paths, scenery and goals as SVG
    #[arg(long, value_name = "OUT.svg")]
    pub plot: Option<PathBuf>,
    /// Draws each group's number over time as SVG
    #[arg(long, value_name = "OUT.svg")]
    pub populations: Option<PathBuf>,
    /// Writes the motion as a glTF animation, which 3D tools open
    #[arg(long, value_name = "OUT.gltf")]
    pub gltf: Option<PathBuf>,
    /// Writes the state at the end of the run
    #[arg(long, value_name = "STATE")]
    pub save: Option<PathBuf>,
    /// Starts from a state of this scenario. Times still count from the scenario's start
    #[arg(long, value_name = "STATE")]
    pub resume: Option<PathBuf>,
}

fn seconds(text: &str) -> Result<f64, String> {
    let seconds = text.parse().ok().filter(|seconds| (0.0..=MAX_SECONDS).contains(seconds));
    seconds.ok_or_else(|| format!("expected a number from 0 to {MAX_SECONDS}"))
}

fn ticks(text: &str) -> Result<u64, &'static str> {
    text.parse().ok().filter(|&ticks| ticks > 0).ok_or("expected a whole number, 1 or more")
}
