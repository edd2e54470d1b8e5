//! The latest and the largest save that this release reads.

pub(super) const VERSION: u32 = 1;
pub(super) const MAX_BYTES: u64 = 1 << 30;
