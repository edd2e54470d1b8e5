//! Finds the orbit that lies nearest to two series.

use super::{LotkaVolterra, comoment, mean};
use std::{array, iter};

/// Twice as many as there are unknowns.
const MIN_SAMPLES: usize = 12;
/// What the first estimate of the rates is multiplied by, to find the best place to start. Noise biases it low.
const RATE_SCALES: [f64; 12] = [0.7, 0.8, 0.9, 1.0, 1.1, 1.2, 1.35, 1.5, 1.7, 2.0, 2.4, 3.0];
const MAX_ITERATIONS: usize = 24;
/// The search ends once a round changes the cost by less than this fraction.
const CONVERGED: f64 = 1e-4;
/// The step of the finite differences.
const EPSILON: f64 = 1e-6;

/// The logarithms of `k` and `q` per sample, of the equilibrium, and of the start. So all stay positive.
type Params = [f64; 6];

/// The orbit that lies nearest to two series, by least squares, with each series measured against its own mean.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Fit {
    /// The constants.
    pub model: LotkaVolterra,
    /// The pair from which the [orbit](LotkaVolterra::orbit) sets out, at the time of the first sample.
    pub start: [f64; 2],
    /// The fraction of the variance that the orbit explains: 1 is all, and 0 is no more than the means do.
    pub explained: f64,
}

impl Fit {
    /// Fits samples taken every `interval` seconds, up to the first in which either kind has died out.
    ///
    /// It is `None` with fewer than 12 of them, or unless the predators on the whole follow the prey. The orbit keeps
    /// strict time, so it fits a few cycles better than many.
    pub fn of(prey: &[f64], predators: &[f64], interval: f64) -> Option<Self> {
        let is_positive = |value: f64| value > 0.0 && value.is_finite();
        let length =
            iter::zip(prey, predators).take_while(|&(&n, &m)| is_positive(n) && is_positive(m)).count();
        if length < MIN_SAMPLES || !is_positive(interval) {
            return None;
        }
        let series = [&prey[..length], &predators[..length]];
        let counts = Counts { series, means: series.map(mean) };
        let params = counts.refine(counts.estimate()?);
        let (model, start) = unpack(params, interval);
        let variance: f64 =
            iter::zip(series, counts.means).map(|(one, mean)| comoment(one, one) / (mean * mean)).sum();
        let explained = 1.0 - counts.cost(params) / variance;
        explained.is_finite().then_some(Self { model, start, explained })
    }
}

struct Counts<'a> {
    series: [&'a [f64]; 2],
    means: [f64; 2],
}

impl Counts<'_> {
    /// The equations make each kind's relative growth a straight line in the other's number.
    fn estimate(&self) -> Option<Params> {
        let ([prey, predators], [n, m]) = (self.series, self.means);
        let (k, q) = (-response(prey, predators) * m, response(predators, prey) * n);
        // A start far from the cycle can spoil one slope, but seldom their sum.
        let rates = [[k, q], [0.5 * (k + q); 2]].into_iter();
        let guess = |k: f64, q: f64| [k, q, n, m, prey[0], predators[0]].map(libm::log);
        let guesses = rates.flat_map(|[k, q]| RATE_SCALES.map(|speed| guess(speed * k, speed * q)));
        let guesses = guesses.map(|guess| (self.cost(guess), guess));
        guesses.filter(|(cost, _)| cost.is_finite()).min_by(|a, b| a.0.total_cmp(&b.0)).map(|best| best.1)
    }

    /// Levenberg-Marquardt.
    fn refine(&self, mut params: Params) -> Params {
        let mut damping = 0.1;
        for _ in 0..MAX_ITERATIONS {
            let residuals: Vec<_> = self.residuals(params).collect();
            let jacobian: [Vec<_>; 6] = array::from_fn(|which| {
                let mut perturbed = params;
                perturbed[which] += EPSILON;
                self.residuals(perturbed).zip(&residuals).map(|(new, old)| (new - old) / EPSILON).collect()
            });
            let mut normal: [Params; 6] =
                array::from_fn(|row| array::from_fn(|column| dot(&jacobian[row], &jacobian[column])));
            (0..6).for_each(|at| normal[at][at] += damping);
            let step = solve(normal, array::from_fn(|row| dot(&jacobian[row], &residuals)));
            let tried = array::from_fn(|at| params[at] - step[at]);
            let gain = 1.0 - self.cost(tried) / dot(&residuals, &residuals);
            if gain.abs() < CONVERGED {
                break;
            } else if gain > 0.0 {
                (params, damping) = (tried, damping / 4.0);
            } else {
                damping *= 8.0;
            }
        }
        params
    }

    fn residuals(&self, params: Params) -> impl Iterator<Item = f64> {
        let (model, start) = unpack(params, 1.0);
        let pairs = (0..self.series[0].len()).zip(model.orbit(start, 1.0));
        pairs
            .flat_map(|(at, pair)| [0, 1].map(|kind| (pair[kind] - self.series[kind][at]) / self.means[kind]))
    }

    /// Rates that are not positive, or too quick for the samples to show, are ruled out.
    fn cost(&self, params: Params) -> f64 {
        let is_plausible = params[..2].iter().all(|rate| rate.is_finite() && *rate < 1.0);
        if is_plausible { self.residuals(params).map(|r| r * r).sum() } else { f64::INFINITY }
    }
}

fn unpack(params: Params, interval: f64) -> (LotkaVolterra, [f64; 2]) {
    let [k, q, prey, predators, start @ ..] = params.map(libm::exp);
    let (k, q) = (k / interval, q / interval);
    (LotkaVolterra::new(k, k / predators, q / prey, q), start)
}

/// The slope of the relative growth of `own`, per sample, against the number of the `other`.
fn response(own: &[f64], other: &[f64]) -> f64 {
    let growth: Vec<_> = own.windows(2).map(|pair| libm::log(pair[1] / pair[0])).collect();
    let others: Vec<_> = other.windows(2).map(mean).collect();
    comoment(&growth, &others) / comoment(&others, &others)
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    iter::zip(a, b).map(|(a, b)| a * b).sum()
}

/// Gauss-Jordan elimination. The matrix is positive definite, so it needs no pivoting.
fn solve(mut matrix: [Params; 6], mut sums: Params) -> Params {
    for pivot in 0..6 {
        for row in (0..6).filter(|&row| row != pivot) {
            let factor = matrix[row][pivot] / matrix[pivot][pivot];
            matrix[row] = array::from_fn(|column| matrix[row][column] - factor * matrix[pivot][column]);
            sums[row] -= factor * sums[pivot];
        }
    }
    array::from_fn(|at| sums[at] / matrix[at][at])
}
