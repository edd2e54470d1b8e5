use super::Chunk;
use crate::paged_vec::PagedVec;
use std::sync::Arc;

/// One side of a portal.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct PortalId {
    pub chunk: u32,
    pub portal: u16,
}

/// A chunk, and how it is joined to its neighbours.
#[derive(Clone, Debug, Default)]
pub(super) struct Slot {
    pub chunk: Arc<Chunk>,
    /// The other side of each portal.
    pub twins: Arc<[PortalId]>,
}

pub(super) type Slots = PagedVec<Slot, 32>;
