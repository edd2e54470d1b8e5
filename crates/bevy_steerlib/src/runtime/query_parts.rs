//! Splits a query into parts for threads.

#![expect(unsafe_code, reason = "Bevy has no safe way, and it lets a default app use its second core")]

use bevy::ecs::query::{IterQueryData, QueryFilter, QueryIter};
use std::iter::Take;

/// Yields consecutive parts of `size` items.
pub(super) struct QueryParts<'w, 's, D: IterQueryData, F: QueryFilter> {
    pub rest: QueryIter<'w, 's, D, F>,
    pub size: usize,
}

pub(super) struct QueryPart<'w, 's, D: IterQueryData, F: QueryFilter>(pub Take<QueryIter<'w, 's, D, F>>);

impl<'w, 's, D: IterQueryData, F: QueryFilter> Iterator for QueryParts<'w, 's, D, F> {
    type Item = QueryPart<'w, 's, D, F>;

    fn next(&mut self) -> Option<Self::Item> {
        // SAFETY: Only the lifetime changes, to that for which `rest` borrows the world. Before the copy is used, `rest`
        // moves past all that the part can yield and drops those items, so no item is ever live twice.
        let copy = unsafe {
            std::mem::transmute::<QueryIter<'_, 's, D, F>, QueryIter<'w, 's, D, F>>(self.rest.remaining_mut())
        };
        let count = self.rest.by_ref().take(self.size).count();
        (count > 0).then(|| QueryPart(copy.take(count)))
    }
}

// SAFETY: The iterator is not `Send` only because it holds pointers into the world, whose components are `Send` and
// `Sync`. Threads get disjoint items, as they do from `Query::par_iter_mut`.
unsafe impl<D: IterQueryData, F: QueryFilter> Send for QueryParts<'_, '_, D, F> {}

// SAFETY: As above.
unsafe impl<D: IterQueryData, F: QueryFilter> Send for QueryPart<'_, '_, D, F> {}
