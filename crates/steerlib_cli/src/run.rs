//! The `run` command: ticks a scenario, and shows it to each recorder that was asked for.

use crate::output::{self, Output, UsedFiles};
use crate::plot::{Plot, Populations};
use crate::{
    flags::{RunFlags, ScenarioFlags},
    gltf::Gltf,
    recorder::Recorder,
    report::Report,
    save::Save,
    simulation::Simulation,
    trajectories::Trajectories,
};
use anyhow::{Context, Result, ensure};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

pub fn run(flags: &RunFlags) -> Result<()> {
    output::discard_on_interrupt()?;
    let (ScenarioFlags { file, set, seconds, .. }, threads) = (&flags.scenario, flags.scenario.threads());
    let mut simulation = match &flags.resume {
        Some(state) => Simulation::resume(file, set, state, flags.seed, threads)?,
        None => Simulation::start(file, set, flags.seed, threads)?,
    };
    let (first, ticks) = (simulation.registry().tick(), simulation.ticks_in(*seconds));
    ensure!(
        first <= ticks,
        "--seconds counts from the scenario's start, and the save is already {} s in",
        simulation.time()
    );
    let mut recorders = recorders(flags, &mut simulation, ticks)?;

    let progress = progress_bar(ticks, "tick", recorders.iter().any(|(_, output)| output.is_terminal()))?;
    progress.set_position(first);
    progress.reset_eta();
    for tick in first..=ticks {
        if tick > first {
            simulation.tick();
            progress.inc(1);
        }
        let mut due = recorders.iter_mut().filter(|(recorder, _)| recorder.wants(tick)).peekable();
        if due.peek().is_some() {
            let frame = simulation.frame();
            due.try_for_each(|(recorder, output)| output.write(|out| recorder.record(&frame, out)))?;
        }
    }
    progress.finish_and_clear();

    for (recorder, output) in &mut recorders {
        output.write(|out| recorder.finish(&mut simulation, out))?;
    }
    output::commit(recorders.into_iter().map(|(_, output)| output).collect())
}

/// Opens every output, so that a bad one is refused before any time is spent.
fn recorders(
    flags: &RunFlags,
    simulation: &mut Simulation,
    ticks: u64,
) -> Result<Vec<(Box<dyn Recorder>, Output)>> {
    let mut used = UsedFiles::default();
    used.scenario(simulation);

    let mut recorders: Vec<(Box<dyn Recorder>, Output)> = Vec::new();
    if let Some(path) = &flags.save {
        let output = Output::open("--save", path, &mut used)?;
        ensure!(!output.is_terminal(), "cannot write --save {}: it is a terminal", path.display());
        recorders.push((Box::new(Save), output));
    }
    // Only a new save may replace the one that was resumed.
    flags.resume.iter().for_each(|path| used.input("--resume", path));
    if let Some(path) = &flags.csv {
        recorders.push((Box::new(Trajectories::new(flags.every)), Output::open("--csv", path, &mut used)?));
    }
    if let Some(path) = &flags.report {
        recorders
            .push((Box::new(Report::new(simulation, ticks)), Output::open("--report", path, &mut used)?));
    }
    if let Some(path) = &flags.plot {
        recorders.push((Box::new(Plot::new(simulation)), Output::open("--plot", path, &mut used)?));
    }
    if let Some(path) = &flags.populations {
        recorders.push((Box::new(Populations::new(ticks)), Output::open("--populations", path, &mut used)?));
    }
    if let Some(path) = &flags.gltf {
        recorders.push((
            Box::new(Gltf::new(simulation, ticks, flags.every)),
            Output::open("--gltf", path, &mut used)?,
        ));
    }
    Ok(recorders)
}

/// It draws only if standard error is a terminal, and not if an output is going there too.
pub fn progress_bar(steps: u64, step: &str, terminal_is_taken: bool) -> Result<ProgressBar> {
    let style = ProgressStyle::with_template(&format!(
        "{{wide_bar}} {{percent:>3}}%  {step} {{pos}}/{{len}}  {{eta}} left"
    ));
    let bar = if terminal_is_taken { ProgressBar::hidden() } else { ProgressBar::new(steps) };
    Ok(bar.with_style(style.context("cannot draw the progress bar")?).with_finish(ProgressFinish::AndClear))
}
