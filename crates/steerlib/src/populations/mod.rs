//! The Lotka-Volterra equations, and how closely two counted populations follow them.
//!
//! A series holds counts taken at equal intervals. A pair is the prey and then the predators.
//!
//! ```
//! use steerlib::populations::{self, Fit, LotkaVolterra};
//!
//! let truth = LotkaVolterra::new(0.1, 0.005, 0.0005, 0.1);
//! let (prey, predators): (Vec<_>, Vec<_>) = truth.orbit([300.0, 20.0], 1.0).take(300).map(|[n, m]| (n, m)).unzip();
//! assert!(Fit::of(&prey, &predators, 1.0).unwrap().explained > 0.99);
//! assert!(populations::lag(&prey, &predators, 1.0).unwrap().seconds > 0.0);
//! ```

mod correlation;
mod fit;

pub use correlation::{Lag, lag, period};
pub use fit::Fit;

use glam::DVec2;
use std::iter;

/// The most that the logarithm of a population should change in one step of the integration.
const MAX_LOG_STEP: f64 = 0.1;
/// The most steps between two samples, which bounds the cost of absurd constants.
const MAX_STEPS: f64 = 256.0;

/// `dN/dt = (k - g M) N` for `N` prey, and `dM/dt = (w N - q) M` for `M` predators. Rates are per second.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct LotkaVolterra {
    /// `k`: how fast prey multiply with no predators.
    pub growth: f64,
    /// `g`: how much each predator takes off that.
    pub predation: f64,
    /// `w`: how much each prey animal adds to the predators' growth.
    pub conversion: f64,
    /// `q`: how fast predators die out with no prey.
    pub mortality: f64,
}

impl LotkaVolterra {
    /// The equations with the constants `k`, `g`, `w` and `q`, which should be positive.
    pub const fn new(growth: f64, predation: f64, conversion: f64, mortality: f64) -> Self {
        Self { growth, predation, conversion, mortality }
    }

    /// The pair that never changes. It is also the mean of every orbit.
    pub fn equilibrium(&self) -> [f64; 2] {
        [self.mortality / self.conversion, self.growth / self.predation]
    }

    /// The seconds that a small orbit takes. Larger ones take longer.
    pub fn shortest_period(&self) -> f64 {
        std::f64::consts::TAU / (self.growth * self.mortality).sqrt()
    }

    /// The positive pair `start`, and then the pair after every `interval` seconds, without end.
    pub fn orbit(self, start: [f64; 2], interval: f64) -> impl Iterator<Item = [f64; 2]> {
        // In logarithms no error can make a population negative.
        let logs = DVec2::from(start).map(libm::log);
        iter::successors(Some(logs), move |&logs| Some(self.advance(logs, interval)))
            .map(|logs| logs.map(libm::exp).into())
    }

    /// Classical Runge-Kutta, in as many steps as the rate of change asks for.
    fn advance(&self, mut logs: DVec2, seconds: f64) -> DVec2 {
        let speed = self.rates(logs).abs().max_element().max(self.growth).max(self.mortality);
        let steps = (speed * seconds.abs() / MAX_LOG_STEP).ceil().clamp(1.0, MAX_STEPS);
        let step = seconds / steps;
        for _ in 0..steps as u32 {
            let a = self.rates(logs);
            let b = self.rates(logs + 0.5 * step * a);
            let c = self.rates(logs + 0.5 * step * b);
            logs += step / 6.0 * (a + 2.0 * (b + c) + self.rates(logs + step * c));
        }
        logs
    }

    fn rates(&self, logs: DVec2) -> DVec2 {
        let [prey, predators] = logs.map(libm::exp).into();
        DVec2::new(self.growth - self.predation * predators, self.conversion * prey - self.mortality)
    }
}

fn mean(series: &[f64]) -> f64 {
    series.iter().sum::<f64>() / series.len() as f64
}

/// The sum of the products of two series' departures from their means.
fn comoment(a: &[f64], b: &[f64]) -> f64 {
    let (mean_a, mean_b) = (mean(a), mean(b));
    iter::zip(a, b).map(|(a, b)| (a - mean_a) * (b - mean_b)).sum()
}
