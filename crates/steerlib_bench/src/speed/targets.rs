//! What the project aims for, beside what this run measured.

use crate::manual::Section;

#[derive(Clone, Copy)]
pub enum Threshold {
    /// At least this many times as fast.
    Speedup(f64),
    /// At most this many times the cost.
    CostRatio(f64),
    /// At most this many.
    AtMost(f64),
}

#[derive(Default)]
pub struct Targets {
    rows: Vec<Vec<String>>,
}

impl Targets {
    /// Records how `work` did. Nothing is `measured` against a peer that was skipped.
    pub fn add(&mut self, work: impl Into<String>, threshold: Threshold, measured: impl Into<Option<f64>>) {
        let (target, digits) = match threshold {
            Threshold::Speedup(least) => (format!("at least {least} times as fast"), 2),
            Threshold::CostRatio(most) => (format!("at most {most} times the cost"), 2),
            Threshold::AtMost(most) => (format!("at most {most}"), 0),
        };
        let measured = measured.into();
        let verdict = match (measured, threshold) {
            (None, _) => "skipped",
            (Some(value), Threshold::Speedup(least)) if value >= least => "met",
            (Some(value), Threshold::CostRatio(most) | Threshold::AtMost(most)) if value <= most => "met",
            _ => "**missed**",
        };
        self.rows.push(vec![work.into(), target, cell(measured, digits), verdict.into()]);
    }

    /// The table, unless it would be empty.
    pub fn section(&self) -> Option<Section> {
        let mut section = Section::default();
        section.table(&["Work", "Target", "Measured", "Result"], &self.rows);
        (!self.rows.is_empty()).then_some(section)
    }
}

/// A table's cell, which is empty if nothing was measured.
pub fn cell(value: Option<f64>, digits: usize) -> String {
    value.map_or_else(String::new, |value| format!("{value:.digits$}"))
}

/// A count with commas between its thousands.
pub fn thousands(count: u32) -> String {
    if count < 1000 { count.to_string() } else { format!("{},{:03}", thousands(count / 1000), count % 1000) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_figure_on_the_right_side_of_its_target_meets_it() {
        let mut targets = Targets::default();
        for threshold in [Threshold::Speedup(2.0), Threshold::CostRatio(2.0)] {
            for measured in [Some(1.9), Some(2.1), Some(f64::NAN), None] {
                targets.add("Work", threshold, measured);
            }
        }
        let verdicts: Vec<_> = targets.rows.iter().map(|row| row[3].trim_matches('*')).collect();
        assert_eq!(verdicts, ["missed", "met", "missed", "skipped", "met", "missed", "missed", "skipped"]);
    }

    #[test]
    fn thousands_are_set_apart() {
        assert_eq!([500, 10_000, 1_002_030].map(thousands), ["500", "10,000", "1,002,030"]);
    }
}
