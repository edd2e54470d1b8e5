//! The `sweep` command: runs a scenario for each combination of values and each seed, and sums up what it measures.

mod chart;
mod measure;
mod table;

use crate::output::{self, Output, UsedFiles};
use crate::{flags::SweepFlags, run, simulation::Simulation, variable};
use anyhow::{Result, ensure};
use bevy::tasks::TaskPoolBuilder;
use std::sync::OnceLock;
use table::{Row, Table};

const MAX_RUNS: u64 = 1_000_000;

pub fn sweep(flags: &SweepFlags) -> Result<()> {
    output::discard_on_interrupt()?;
    let runs = flags.vary.iter().fold(flags.seeds, |runs, it| runs.saturating_mul(it.values.len() as u64));
    ensure!(runs <= MAX_RUNS, "that is {runs} runs, and a sweep may have {MAX_RUNS}");
    let combinations = variable::combinations(&flags.vary);
    let start = |values: &[&str], seed: Option<u64>| {
        let varied =
            flags.vary.iter().zip(values).map(|(variable, value)| format!("{}={value}", variable.path));
        let overrides: Vec<_> = flags.scenario.set.iter().cloned().chain(varied).collect();
        Simulation::start(&flags.scenario.file, &overrides, seed, 1)
    };

    // Every mistake is found before any time is spent.
    combinations.iter().try_for_each(|values| start(values, None).map(drop))?;
    let mut first = start(&combinations[0], None)?;
    measure::check_names(&mut first, &flags.measure)?;
    let mut used = UsedFiles::default();
    used.scenario(&first);
    let mut outputs = vec![Output::open("--table", &flags.table, &mut used)?];
    outputs.extend(flags.chart.as_ref().map(|path| Output::open("--chart", path, &mut used)).transpose()?);

    let (progress, failure) = (run::progress_bar(runs, "run", false)?, OnceLock::new());
    let seeds = || (0..flags.seeds).map(|step| first.scenario().seed().wrapping_add(step));
    let play = &|values: &[&str], seed: u64| {
        if failure.get().is_some() {
            return Vec::new();
        }
        let figures =
            start(values, Some(seed)).and_then(|it| measure::run(it, flags.scenario.seconds, &flags.measure));
        progress.inc(1);
        figures.map_err(|error| failure.set(error.context(format!("with seed {seed}")))).unwrap_or_default()
    };
    let pool = TaskPoolBuilder::new().num_threads(flags.scenario.threads()).build();
    let results = pool.scope_with_executor(false, None, |scope| {
        for values in &combinations {
            seeds().for_each(|seed| scope.spawn(async move { play(values, seed) }));
        }
    });
    progress.finish_and_clear();
    failure.into_inner().map_or(Ok(()), Err)?;

    let rows = combinations.into_iter().zip(results.chunks(flags.seeds as usize));
    let rows = rows.map(|(values, runs)| Row::new(values, runs)).collect();
    let table = Table { variables: &flags.vary, measures: &flags.measure, rows };
    outputs[0].write(|out| table.write(out))?;
    outputs[1..].iter_mut().try_for_each(|output| output.write(|out| chart::write(&table, out)))?;
    output::commit(outputs)
}
