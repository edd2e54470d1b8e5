//! What the panels measure.

pub(crate) mod outflow;
pub(crate) mod populations;
pub(crate) mod timing;
