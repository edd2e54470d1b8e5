use std::fmt;

/// One figure from several runs, some of which may have run out of time.
///
/// It displays as the mean and spread, to the formatter's precision.
#[derive(Clone, Debug, Default)]
pub struct Sample {
    values: Vec<f64>,
    unfinished: usize,
}

impl Sample {
    /// The mean, or NaN unless every run finished. No comparison holds for NaN, so a check on it misses.
    pub fn mean(&self) -> f64 {
        if self.unfinished == 0 { self.mean_of_finished() } else { f64::NAN }
    }

    /// The standard deviation of the runs that finished.
    pub fn spread(&self) -> f64 {
        let mean = self.mean_of_finished();
        let squares: f64 = self.values.iter().map(|value| (value - mean) * (value - mean)).sum();
        (squares / (self.values.len().max(2) - 1) as f64).sqrt()
    }

    fn mean_of_finished(&self) -> f64 {
        self.values.iter().sum::<f64>() / self.values.len() as f64
    }
}

impl FromIterator<Option<f64>> for Sample {
    fn from_iter<I: IntoIterator<Item = Option<f64>>>(runs: I) -> Self {
        let mut sample = Self::default();
        for run in runs {
            match run {
                Some(value) => sample.values.push(value),
                None => sample.unfinished += 1,
            }
        }
        sample
    }
}

impl FromIterator<f64> for Sample {
    fn from_iter<I: IntoIterator<Item = f64>>(runs: I) -> Self {
        runs.into_iter().map(Some).collect()
    }
}

impl fmt::Display for Sample {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let digits = out.precision().unwrap_or(2);
        match self.values[..] {
            [] => return write!(out, "out of time"),
            [only] => write!(out, "{only:.digits$}")?,
            _ => write!(out, "{:.digits$} ± {:.digits$}", self.mean_of_finished(), self.spread())?,
        }
        if self.unfinished > 0 {
            write!(out, " ({} of {} out of time)", self.unfinished, self.unfinished + self.values.len())?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_shows_the_mean_and_the_standard_deviation() {
        let sample = Sample::from_iter([1.0, 3.0, 5.0]);
        assert_eq!((sample.mean(), format!("{sample:.1}").as_str()), (3.0, "3.0 ± 2.0"));
    }

    #[test]
    fn a_run_that_is_out_of_time_spoils_the_mean_and_is_shown() {
        let sample = Sample::from_iter([Some(2.0), None]);
        assert!(sample.mean().is_nan());
        assert_eq!(format!("{sample:.0}"), "2 (1 of 2 out of time)");
        assert_eq!(Sample::from_iter([None]).to_string(), "out of time");
    }
}
