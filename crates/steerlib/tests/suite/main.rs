//! Seeded property tests and exact checks, in one binary.

mod avoid;
mod body;
mod crowds;
mod determinism;
mod flock;
mod floor_field;
mod geometry;
mod grid;
mod hunt;
mod map_files;
mod personal_space;
mod populations;
mod router;
mod routes;
mod social_force;
mod swarm;
mod terrain;
