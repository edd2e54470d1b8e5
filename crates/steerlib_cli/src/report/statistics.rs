//! Summaries of any number of values, in bounded memory. With no values, each is `null` in JSON.

use serde::{Serialize, Serializer};
use std::collections::BTreeMap;

/// The mean and the extremes.
#[derive(Clone, Copy, Default)]
pub struct Summary {
    count: u64,
    sum: f64,
    min: f64,
    max: f64,
}

/// A [`Summary`] with percentiles, of values that are not negative.
#[derive(Default)]
pub struct Histogram {
    summary: Summary,
    /// By the leading bits of the value: how many fell there, and the largest of them.
    buckets: BTreeMap<u64, (u64, f64)>,
}

#[derive(Serialize)]
struct SummaryJson {
    mean: f64,
    min: f64,
    max: f64,
    #[serde(flatten)]
    percentiles: Option<Percentiles>,
}

#[derive(Serialize)]
struct Percentiles {
    median: f64,
    p95: f64,
    p99: f64,
}

impl Summary {
    pub fn add(&mut self, value: f64) {
        (self.min, self.max) =
            if self.count == 0 { (value, value) } else { (self.min.min(value), self.max.max(value)) };
        self.count += 1;
        self.sum += value;
    }

    pub fn mean(&self) -> Option<f64> {
        (self.count > 0).then(|| self.sum / self.count as f64)
    }

    fn json(&self, percentiles: Option<Percentiles>) -> Option<SummaryJson> {
        Some(SummaryJson { mean: self.mean()?, min: self.min, max: self.max, percentiles })
    }
}

impl Histogram {
    /// Seven bits of the mantissa make a bucket less than 1% wide.
    const DROPPED_BITS: u32 = f64::MANTISSA_DIGITS - 1 - 7;

    pub fn add(&mut self, value: f64) {
        self.summary.add(value);
        let (count, largest) = self.buckets.entry(value.to_bits() >> Self::DROPPED_BITS).or_default();
        *count += 1;
        *largest = largest.max(value);
    }

    fn percentile(&self, percent: u64) -> f64 {
        let rank = (self.summary.count * percent).div_ceil(100);
        let mut seen = 0;
        let bucket = self.buckets.values().find(|(count, _)| {
            seen += count;
            seen >= rank
        });
        bucket.map_or(self.summary.max, |&(_, largest)| largest)
    }
}

impl Serialize for Summary {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.json(None).serialize(serializer)
    }
}

impl Serialize for Histogram {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let [median, p95, p99] = [50, 95, 99].map(|percent| self.percentile(percent));
        self.summary.json(Some(Percentiles { median, p95, p99 })).serialize(serializer)
    }
}
