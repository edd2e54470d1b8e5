//! A fair way to time things on a machine whose speed drifts.

use crate::harness;
use bevy::prelude::*;
use std::time::Duration;

/// Something to time. It sets itself up, and returns the time of the work that counts.
pub type Contender<'a> = Box<dyn FnMut() -> Duration + 'a>;

/// What a contender returns for a round that it takes no part in.
pub const SKIPPED: Duration = Duration::MAX;

/// A contender that carries on from where its last round stopped.
pub fn continuing(app: &mut App, ticks: u32) -> Contender<'_> {
    Box::new(move || harness::time(ticks, || harness::tick(app)))
}

/// Lets a slow contender run only in the first of every `period` rounds.
pub fn one_in(period: u32, mut contender: Contender) -> Contender {
    let mut turns = (0..period).cycle();
    Box::new(move || if turns.next() == Some(0) { contender() } else { SKIPPED })
}

/// Each contender's best time in nanoseconds, or `None` if it never ran. They take turns, so a busy spell slows
/// them all alike.
pub fn best(contenders: &mut [Contender], rounds: u32) -> Vec<Option<f64>> {
    let mut best = vec![SKIPPED; contenders.len()];
    for _ in 0..rounds {
        for (contender, best) in contenders.iter_mut().zip(&mut best) {
            *best = contender().min(*best);
        }
    }
    best.into_iter().map(|best| (best != SKIPPED).then_some(best.as_secs_f64() * 1e9)).collect()
}

/// The [`best`] times in nanoseconds an agent, of contenders that all run.
pub fn per_agent<const N: usize>(mut contenders: [Contender; N], agents: u32, rounds: u32) -> [f64; N] {
    let best = best(&mut contenders, rounds);
    std::array::from_fn(|at| best[at].map_or(f64::NAN, |time| time / f64::from(agents)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_best_of_the_rounds_that_were_run_counts() {
        let scripted = || -> Contender {
            let mut times = [4, 2, 1].into_iter();
            Box::new(move || Duration::from_secs(times.next().unwrap()))
        };
        let mut contenders = [scripted(), one_in(2, scripted()), Box::new(|| SKIPPED)];
        assert_eq!(best(&mut contenders, 3), [Some(1e9), Some(2e9), None]);
    }
}
