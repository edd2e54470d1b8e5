//! Runs SteerLib scenarios with no window, and writes trajectories, reports and plots.

mod flags;
mod gltf;
mod output;
mod plot;
mod recorder;
mod report;
mod run;
mod save;
mod simulation;
mod sweep;
mod trajectories;
mod variable;

use anyhow::Result;
use bevy::log::{Level, tracing_subscriber};
use clap::Parser;
use flags::Command;
use simulation::Simulation;
use std::{
    io::{self, Write},
    path::Path,
    process::ExitCode,
};

fn main() -> ExitCode {
    let command = Command::parse();
    let log = tracing_subscriber::fmt().with_max_level(Level::WARN).with_writer(io::stderr);
    log.without_time().with_target(false).with_ansi(false).init();

    let result = match command {
        Command::Run(flags) => run::run(&flags),
        Command::Sweep(flags) => sweep::sweep(&flags),
        Command::Check { file } => check(&file),
    };
    let Err(error) = result else { return ExitCode::SUCCESS };
    // Unlike `eprintln!`, this cannot panic on a closed pipe.
    let _ = writeln!(io::stderr(), "error: {error:#}");
    ExitCode::FAILURE
}

/// Spawns the scenario as well as reading it, because its seed can draw values that do not go together.
fn check(file: &Path) -> Result<()> {
    let simulation = Simulation::start(file, &[], None, 1)?;
    let (entities, agents) = (simulation.scenario().entity_count(), simulation.registry().population());
    writeln!(io::stdout(), "{}: ok (entities: {entities}, agents: {agents})", file.display())?;
    Ok(())
}
