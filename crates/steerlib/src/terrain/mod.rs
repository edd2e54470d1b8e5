//! Ground with heights.
