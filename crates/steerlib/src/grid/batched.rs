//! A search that returns its results in batches, for kernels that spread them over lanes.

use super::{Grid, Sample};

/// The most slots that are handed over at once.
const BATCH: usize = 64;

impl Grid {
    /// Calls `take` with the slots of the others that [`sample`](Self::sample) finds round the member at `index`,
    /// in the same order.
    #[inline]
    pub(crate) fn sample_batched(&self, index: usize, radius: f32, cap: usize, mut take: impl FnMut(&[u32])) {
        let (own, centre) = (self.slot(index), self.members()[index].position);
        let (window, space) = (self.around(centre, radius), self.space());
        let mut sample = Sample::of(window.population(), cap, centre);
        let (mut found, mut count) = ([0; BATCH], 0);
        for run in window {
            let run = sample.take(run);
            let (xs, ys) = (&self.sorted.x[run.clone()], &self.sorted.y[run.clone()]);
            let mut at = 0;
            while at < xs.len() {
                // Each is written down, and kept only by counting it, because a branch could not be predicted.
                let squared = space.offset(centre, (xs[at], ys[at]).into()).length_squared();
                found[count] = (run.start + at) as u32;
                count += usize::from((squared < radius * radius) & (run.start + at != own));
                if count == BATCH {
                    take(&found);
                    count = 0;
                }
                at += sample.stride;
            }
        }
        take(&found[..count]);
    }
}
