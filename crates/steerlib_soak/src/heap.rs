//! Whether memory stays flat.

use anyhow::{Result, ensure};
use stats_alloc::{INSTRUMENTED_SYSTEM, StatsAlloc};
use std::alloc::System;

#[global_allocator]
static ALLOCATOR: &StatsAlloc<System> = &INSTRUMENTED_SYSTEM;

/// Routes and fields come and go, so even the low-water mark moves by a little.
const ALLOWANCE: usize = 256 << 10;

/// The least that the heap has held in each quarter of a game.
#[derive(Clone, Copy)]
pub struct Heap([usize; 4]);

impl Default for Heap {
    fn default() -> Self {
        Self([usize::MAX; 4])
    }
}

impl Heap {
    pub fn measure(&mut self, tick: u32, ticks: u32) {
        let (stats, quarter) = (ALLOCATOR.stats(), 4 * u64::from(tick) / u64::from(ticks));
        let least = &mut self.0[quarter as usize];
        *least = stats.bytes_allocated.saturating_sub(stats.bytes_deallocated).min(*least);
    }

    /// The first quarter does not count, as the world is still filling.
    pub fn check_flat(&self) -> Result<String> {
        let [_, early, middle, late] = self.0.map(|bytes| bytes >> 10);
        let figures = format!("{early}, {middle} and {late} KiB at the least in its last three quarters");
        ensure!(self.0[3] <= self.0[1] + ALLOWANCE, "the heap grows: {figures}");
        Ok(format!("a flat heap: {figures}"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_leak_is_noticed_and_a_passing_peak_is_not() {
        let check_flat = |leaks: bool| {
            let (mut heap, mut kept) = (Heap::default(), Vec::new());
            for tick in 0..100 {
                kept.push(std::hint::black_box(vec![1_u8; 20_000]));
                heap.measure(tick, 100);
                if !leaks && tick % 20 == 0 {
                    kept.clear();
                }
            }
            heap.check_flat()
        };
        assert!(check_flat(false).is_ok());
        assert!(check_flat(true).unwrap_err().to_string().contains("grows"));
    }
}
