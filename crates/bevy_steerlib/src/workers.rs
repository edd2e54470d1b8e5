use crate::SteeringSettings;
use bevy::{
    ecs::{
        batching::BatchingStrategy,
        query::{IterQueryData, QueryFilter, QueryItem},
        system::SystemParam,
    },
    prelude::*,
    tasks::ComputeTaskPool,
};
use std::sync::Mutex;
use steerlib::Spread;

/// Waking a thread costs about as much as this many agents of light work.
const AGENTS_PER_THREAD: usize = 8192;

/// Spreads work over Bevy's compute pool when there is enough of it to pay.
#[derive(SystemParam)]
pub(crate) struct Workers<'w> {
    settings: Res<'w, SteeringSettings>,
}

impl Workers<'_> {
    /// How many threads to use for `count` items, each `cost` times as dear as a light pass over an agent.
    fn threads(&self, count: usize, cost: usize) -> usize {
        let pool = ComputeTaskPool::try_get().map_or(1, |pool| pool.thread_num());
        (count * cost / AGENTS_PER_THREAD).min(pool).min(self.settings.max_threads).max(1)
    }

    /// Calls `work` on every item of `query`.
    #[inline]
    pub fn each<'s, D: IterQueryData, F: QueryFilter>(
        &self,
        query: &mut Query<'_, 's, D, F>,
        cost: usize,
        work: impl Fn(QueryItem<'_, 's, D>) + Send + Sync,
    ) {
        let count = query.iter_mut().size_hint().1.unwrap_or(0);
        let threads = self.threads(count, cost);
        if threads == 1 {
            // `fold` is the quick way through a query, and `for_each` would keep `work` from being inlined.
            return query.iter_mut().fold(
                (),
                #[inline(always)]
                |(), item| work(item),
            );
        }
        // Small batches even out a late start, but would let more threads in than the settings allow.
        let batches = if threads == ComputeTaskPool::get().thread_num() { 4 * threads } else { threads };
        #[expect(clippy::redundant_closure, reason = "a reference to `work` would not be inlined")]
        query.par_iter_mut().batching_strategy(BatchingStrategy::fixed(count.div_ceil(batches))).for_each(
            #[inline(always)]
            |item| work(item),
        );
    }

    /// Calls `work` on parts of `items` that start at multiples of `block`, with the index of each part's start.
    pub fn chunks<T: Send>(
        &self,
        items: &mut [T],
        block: usize,
        cost: usize,
        work: impl Fn(usize, &mut [T]) + Sync,
    ) {
        let team = self.team(items.len(), cost);
        if team.0 == 1 {
            return work(0, items);
        }
        // Small parts, because a crowd is denser in some than in others.
        let size = items.len().div_ceil(16 * team.0).next_multiple_of(block);
        team.each(items.chunks_mut(size).enumerate(), |(part, items)| work(part * size, items));
    }

    /// The threads for `count` items of this `cost`.
    pub fn team(&self, count: usize, cost: usize) -> Team {
        Team(self.threads(count, cost))
    }
}

/// A number of threads, which take parts of some work as they come free.
pub(crate) struct Team(usize);

impl Spread for Team {
    fn each<T: Send>(&self, parts: impl Iterator<Item = T> + Send, work: impl Fn(T) + Sync) {
        if self.0 == 1 {
            return parts.for_each(work);
        }
        let parts = Mutex::new(parts);
        let share = || std::iter::from_fn(|| parts.lock().ok()?.next()).for_each(&work);
        ComputeTaskPool::get().scope(|scope| {
            (1..self.0).for_each(|_| scope.spawn(async { share() }));
            // This thread is awake already, so it starts at once.
            share();
        });
    }
}
