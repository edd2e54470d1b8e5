//! Tables and charts, and the manual's files that they go into.

mod chart;
pub mod files;
mod sample;
mod section;

pub use {chart::Chart, sample::Sample, section::Section};
