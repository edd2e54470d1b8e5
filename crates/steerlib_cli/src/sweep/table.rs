//! A sweep's results, with a row for each combination of values.

use crate::{trajectories::as_text, variable::Variable};
use std::io::{self, Write};

pub struct Table<'a> {
    pub variables: &'a [Variable],
    pub measures: &'a [String],
    pub rows: Vec<Row<'a>>,
}

pub struct Row<'a> {
    pub values: Vec<&'a str>,
    /// One for each measure.
    pub samples: Vec<Sample>,
}

/// A figure, from those runs that had something to measure.
pub struct Sample(Vec<f64>);

impl Sample {
    pub fn mean(&self) -> Option<f64> {
        (!self.0.is_empty()).then(|| self.0.iter().sum::<f64>() / self.0.len() as f64)
    }

    pub fn deviation(&self) -> Option<f64> {
        let mean = self.mean().filter(|_| self.0.len() > 1)?;
        Some(
            (self.0.iter().map(|it| (it - mean) * (it - mean)).sum::<f64>() / (self.0.len() - 1) as f64)
                .sqrt(),
        )
    }
}

impl<'a> Row<'a> {
    /// Each of `runs` has a figure for each measure.
    pub fn new(values: Vec<&'a str>, runs: &[Vec<Option<f64>>]) -> Self {
        let sample = |measure: usize| Sample(runs.iter().filter_map(|run| run[measure]).collect());
        Self { values, samples: (0..runs[0].len()).map(sample).collect() }
    }
}

impl Table<'_> {
    /// Writes it as CSV.
    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut csv = csv::Writer::from_writer(out);
        let figures =
            self.measures.iter().flat_map(|name| ["", " sd", " runs"].map(|part| format!("{name}{part}")));
        let names = self.variables.iter().map(|variable| variable.path.clone()).chain(figures);
        csv.write_record(names.map(|name| as_text(&name).into_owned()))?;
        for Row { values, samples } in &self.rows {
            let figures: Vec<_> = samples.iter().map(|it| (it.mean(), it.deviation(), it.0.len())).collect();
            csv.serialize((values, figures))?;
        }
        csv.flush()
    }
}
