//! What the reader accepts. [`Scenario`](super::Scenario) documents each.

pub(super) const VERSION: u64 = 1;
pub(super) const MAX_NESTING: usize = 48;
pub(super) const MAX_ENTITIES: usize = 4_000_000;
