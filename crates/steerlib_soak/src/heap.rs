//! Whether memory stays flat.

use anyhow::{Result, ensure};
use stats_alloc::{INSTRUMENTED_SYSTEM, StatsAlloc};
use std::alloc::System;

#[global_allocator]
static ALLOCATOR: &StatsAlloc<System> = &INSTRUMENTED_SYSTEM;

/// Bevy's own buffers grow a little in the first two replays, and then no more.
const ALLOWANCE: usize = 256 << 10;

/// What the heap has held in a game, in bytes.
#[derive(Clone, Copy, Default)]
pub struct Heap {
    /// The mean of the second quarter. In the first, the world is still filling.
    early_mean: f64,
    /// The least of the last quarter.
    late_least: Option<usize>,
    end: usize,
}

impl Heap {
    pub fn measure(&mut self, tick: u32, ticks: u32) {
        let stats = ALLOCATOR.stats();
        self.end = stats.bytes_allocated.saturating_sub(stats.bytes_deallocated);
        match 4 * u64::from(tick) / u64::from(ticks) {
            1 => self.early_mean += 4.0 * self.end as f64 / f64::from(ticks),
            3 => self.late_least = Some(self.end.min(self.late_least.unwrap_or(usize::MAX))),
            _ => {}
        }
    }

    /// Checks a replay against the `first` game in its world, of which the caller has `kept` some bytes.
    ///
    /// The two end with the same caches, so any leak shows. Only what a restart frees has to be found within the
    /// replay, and that check is coarse, as the caches of routes swing by megabytes.
    pub fn check_flat(&self, first: &Self, kept: usize) -> Result<String> {
        let leaked = self.end.saturating_sub(first.end + kept);
        ensure!(leaked <= ALLOWANCE, "the heap grows by {leaked} bytes in a game");
        let [early, late] = [self.early_mean as usize, self.late_least.unwrap_or(0)].map(|bytes| bytes >> 10);
        let figures = format!("{early} KiB on average in its second quarter, and down to {late} in its last");
        ensure!(late <= early, "the heap grows within a game: {figures}");
        Ok(format!("leaves {leaked} bytes more on the heap: {figures}"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Plays twice. Each tick adds to a cache that is cleared now and then, and leaks `for_good` and `until_restart`.
    fn check_flat(for_good: usize, until_restart: usize) -> Result<String> {
        let [first, replay] = [(); 2].map(|()| {
            let (mut heap, mut cache, mut level) = (Heap::default(), Vec::new(), Vec::new());
            for tick in 0..100 {
                cache.truncate(tick as usize % 20);
                cache.push(std::hint::black_box(vec![1_u8; 20_000]));
                level.push(std::hint::black_box(vec![1_u8; until_restart]));
                std::hint::black_box(vec![1_u8; for_good]).leak();
                heap.measure(tick, 100);
            }
            heap
        });
        replay.check_flat(&first, 0)
    }

    #[test]
    fn a_leak_is_noticed_and_a_passing_peak_is_not() {
        assert!(check_flat(0, 0).is_ok());
        assert!(check_flat(5000, 0).unwrap_err().to_string().contains("grows by"));
        assert!(check_flat(0, 5000).unwrap_err().to_string().contains("grows within"));
    }
}
