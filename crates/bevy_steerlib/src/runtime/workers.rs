use super::{
    SteeringSettings,
    query_parts::{QueryPart, QueryParts},
};
use bevy::{
    ecs::{
        query::{IterQueryData, QueryFilter, QueryItem},
        system::{NonSendMarker, SystemParam},
    },
    prelude::*,
    tasks::{ComputeTaskPool, available_parallelism},
};
use std::{
    sync::{
        LazyLock, Mutex,
        atomic::{AtomicUsize, Ordering::Relaxed},
    },
    thread::{self, ThreadId},
};
use steerlib::Spread;

/// Waking a thread costs about as much as this many agents of light work.
const AGENTS_PER_THREAD: usize = 8192;

/// In a browser, Bevy's pool runs its tasks on the caller's thread.
const HAS_THREADS: bool = cfg!(not(target_family = "wasm"));

/// Asking the system takes longer than a small tick.
static CORES: LazyLock<usize> = LazyLock::new(available_parallelism);

/// Keeps a system on the thread that runs the schedule, which would otherwise only wait. Unlike the bare marker it is `Send`.
pub(crate) type OnMainThread<'w, 's> = ParamSet<'w, 's, (NonSendMarker,)>;

/// Counts the batches of work that a system has handed to another thread.
#[derive(Resource, Default)]
pub(crate) struct SharedBatches(pub AtomicUsize);

impl SharedBatches {
    fn count_unless_on(&self, caller: ThreadId) {
        self.0.fetch_add(usize::from(thread::current().id() != caller), Relaxed);
    }
}

/// Spreads work over the main thread and Bevy's compute pool when there is enough of it to pay. On two or three cores
/// that pool has a single thread.
#[derive(SystemParam)]
pub(crate) struct Workers<'w, 's> {
    settings: Res<'w, SteeringSettings>,
    shared: Res<'w, SharedBatches>,
    _thread: OnMainThread<'w, 's>,
}

impl Workers<'_, '_> {
    /// How many threads to use for `count` items, each `cost` times as costly as a light pass over an agent.
    fn threads(&self, count: usize, cost: usize) -> usize {
        let pool = ComputeTaskPool::try_get().map(|pool| pool.thread_num());
        let pool = pool.map_or(1, |pool| pool + usize::from(HAS_THREADS && pool < *CORES));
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
        let pool = self.pool(count, cost);
        if pool.threads == 1 {
            // `fold` is the quick way through a query, and `for_each` would keep `work` from being inlined.
            return query.iter_mut().fold(
                (),
                #[inline(always)]
                |(), item| work(item),
            );
        }
        // Bevy's own parallel iterator is serial unless the pool has two threads, whatever the caller's could add.
        let parts = QueryParts { rest: query.iter_mut(), size: count.div_ceil(8 * pool.threads) };
        pool.each(parts, |QueryPart(items)| {
            for item in items {
                work(item);
            }
        });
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

/// Calls `work` on so many threads. It is not generic, so that one copy of the pool's code serves every pass.
fn on_threads(threads: usize, work: &(dyn Fn() + Sync)) {
    ComputeTaskPool::get().scope(|scope| {
        (1..threads).for_each(|_| scope.spawn(async { work() }));
        // This thread is awake already, so it starts at once.
        work();
    });
}

impl Spread for ThreadPool<'_> {
    fn each<T: Send>(&self, parts: impl Iterator<Item = T> + Send, work: impl Fn(T) + Sync) {
        if self.threads == 1 {
            return parts.for_each(work);
        }
        let (parts, caller) = (Mutex::new(parts), thread::current().id());
        on_threads(self.threads, &|| {
            for part in std::iter::from_fn(|| parts.lock().ok()?.next()) {
                self.shared.count_unless_on(caller);
                work(part);
            }
        });
    }
}
