use crate::runtime::SteeringSettings;
use bevy::{
    ecs::{
        batching::BatchingStrategy,
        query::{IterQueryData, QueryFilter, QueryItem},
        system::SystemParam,
    },
    prelude::*,
    tasks::ComputeTaskPool,
};
use std::{
    sync::{
        Mutex,
        atomic::{AtomicUsize, Ordering::Relaxed},
    },
    thread::{self, ThreadId},
};
use steerlib::Spread;

/// Waking a thread costs about as much as this many agents of light work.
const AGENTS_PER_THREAD: usize = 8192;

/// Counts the batches of work that a system has handed to another thread.
#[derive(Resource, Default)]
pub(crate) struct SharedBatches(pub AtomicUsize);

impl SharedBatches {
    fn count_unless_on(&self, caller: ThreadId) {
        self.0.fetch_add(usize::from(thread::current().id() != caller), Relaxed);
    }
}

/// Spreads work over Bevy's compute pool when there is enough of it to pay.
#[derive(SystemParam)]
pub(crate) struct Workers<'w> {
    settings: Res<'w, SteeringSettings>,
    shared: Res<'w, SharedBatches>,
}

impl Workers<'_> {
    /// How many threads to use for `count` items, each `cost` times as costly as a light pass over an agent.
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
        let caller = thread::current().id();
        query
            .par_iter_mut()
            .batching_strategy(BatchingStrategy::fixed(count.div_ceil(batches)))
            .for_each_init(
                || self.shared.count_unless_on(caller),
                #[inline(always)]
                |(), item| work(item),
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
        let pool = self.pool(items.len(), cost);
        if pool.threads == 1 {
            return work(0, items);
        }
        // Small parts, because a crowd is denser in some than in others.
        let size = items.len().div_ceil(16 * pool.threads).next_multiple_of(block);
        pool.each(items.chunks_mut(size).enumerate(), |(part, items)| work(part * size, items));
    }

    /// The threads for `count` items of this `cost`.
    pub fn pool(&self, count: usize, cost: usize) -> ThreadPool<'_> {
        ThreadPool { threads: self.threads(count, cost), shared: &self.shared }
    }
}

/// A number of threads, which take parts of some work as they come free.
pub(crate) struct ThreadPool<'a> {
    threads: usize,
    shared: &'a SharedBatches,
}

impl Spread for ThreadPool<'_> {
    fn each<T: Send>(&self, parts: impl Iterator<Item = T> + Send, work: impl Fn(T) + Sync) {
        if self.threads == 1 {
            return parts.for_each(work);
        }
        let (parts, caller) = (Mutex::new(parts), thread::current().id());
        let drain = || {
            for part in std::iter::from_fn(|| parts.lock().ok()?.next()) {
                self.shared.count_unless_on(caller);
                work(part);
            }
        };
        ComputeTaskPool::get().scope(|scope| {
            (1..self.threads).for_each(|_| scope.spawn(async { drain() }));
            // This thread is awake already, so it starts at once.
            drain();
        });
    }
}
