//! Terrain: its files, and walking on it.

mod files;
mod walking;
