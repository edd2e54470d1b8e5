//! Tables and charts, and the manual's files that they go into.

pub mod chart;
pub mod files;
pub mod sample;
pub mod section;
