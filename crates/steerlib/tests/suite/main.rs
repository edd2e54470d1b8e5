//! Seeded property tests and exact checks, in one binary.

mod body;
mod crowds;
mod flock;
mod geometry;
mod grid;
mod same_bits;
