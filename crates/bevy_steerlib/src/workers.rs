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
        match self.threads(count, cost) {
            1 => query.iter_mut().for_each(work),
            threads => {
                query
                    .par_iter_mut()
                    .batching_strategy(BatchingStrategy::fixed(count.div_ceil(threads)))
                    .for_each(&work);
            }
        }
    }

    /// Calls `work` on parts of `items` that start at multiples of `block`, with the index of each part's start.
    pub fn chunks<T: Send>(
        &self,
        items: &mut [T],
        block: usize,
        cost: usize,
        work: impl Fn(usize, &mut [T]) + Sync,
    ) {
        let threads = self.threads(items.len(), cost);
        if threads == 1 {
            return work(0, items);
        }
        // Threads take small parts as they come free, because a crowd is denser in some parts than in others.
        let size = items.len().div_ceil(8 * threads).next_multiple_of(block);
        let parts = std::sync::Mutex::new(items.chunks_mut(size).enumerate());
        let next = || parts.lock().ok()?.next();
        ComputeTaskPool::get().scope(|scope| {
            for _ in 0..threads {
                scope.spawn(async {
                    while let Some((part, items)) = next() {
                        work(part * size, items);
                    }
                });
            }
        });
    }
}
