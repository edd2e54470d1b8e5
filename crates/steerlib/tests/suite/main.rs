//! Seeded property tests and exact checks, in one binary.

mod avoid;
mod body;
mod crowds;
mod flock;
mod geometry;
mod grid;
mod map_files;
mod routes;
mod same_bits;
