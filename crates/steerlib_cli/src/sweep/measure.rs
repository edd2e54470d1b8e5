//! Picks figures out of a run's report, by names such as `birds.speed.mean`.

use crate::{recorder::Recorder, report::Report, simulation::Simulation};
use anyhow::{Result, bail};
use serde_json::Value;
use std::{collections::BTreeMap, io};

/// What a summary has. One that is empty is `null` in the report.
const SUMMARY: [&str; 6] = ["mean", "min", "max", "median", "p95", "p99"];

/// Runs `simulation` for `seconds`, and gives each of the figures called `names`, unless there was nothing to measure.
pub fn run(mut simulation: Simulation, seconds: f64, names: &[String]) -> Result<Vec<Option<f64>>> {
    let ticks = simulation.ticks_in(seconds);
    let figures = figures(&mut simulation, ticks)?;
    Ok(names.iter().map(|name| *figures.get(name)?).collect())
}

/// Fails if any of `names` is not a figure of this scenario.
pub fn check_names(simulation: &mut Simulation, names: &[String]) -> Result<()> {
    let known = figures(simulation, 0)?;
    let Some(name) = names.iter().find(|name| !known.contains_key(*name)) else { return Ok(()) };
    let nearest = known.keys().min_by_key(|other| strsim::damerau_levenshtein(name, other));
    bail!("`{name}` is not a figure of the report; the nearest is `{}`", nearest.map_or("", String::as_str))
}

fn figures(simulation: &mut Simulation, ticks: u64) -> Result<BTreeMap<String, Option<f64>>> {
    let mut report = Report::new(simulation, ticks);
    for tick in 0..=ticks {
        if tick > 0 {
            simulation.tick();
        }
        report.record(&simulation.frame(), &mut io::sink())?;
    }
    let mut json = Vec::new();
    report.finish(simulation, &mut json)?;
    let (json, mut figures) = (serde_json::from_slice::<Value>(&json)?, BTreeMap::new());
    for group in json["groups"].as_array().into_iter().flatten() {
        flatten(group["name"].as_str().unwrap_or_default().into(), group, &mut figures);
    }
    ["all", "tick_ms"].into_iter().for_each(|name| flatten(name.into(), &json[name], &mut figures));
    Ok(figures)
}

fn flatten(name: String, value: &Value, figures: &mut BTreeMap<String, Option<f64>>) {
    match value {
        Value::Object(fields) => {
            fields.iter().for_each(|(field, it)| flatten(format!("{name}.{field}"), it, figures))
        }
        Value::Null => figures.extend(SUMMARY.map(|field| (format!("{name}.{field}"), None))),
        Value::Number(number) => _ = figures.insert(name, number.as_f64()),
        _ => {}
    }
}
