//! Compiles the code in the README and the manual, as doctests.

#![cfg(doctest)]

#[doc = include_str!("../README.md")]
mod readme {}

#[doc = include_str!("../crates/bevy_steerlib/README.md")]
mod package {}

#[doc = include_str!("../docs/getting-started.md")]
mod getting_started {}

#[doc = include_str!("../docs/architecture.md")]
mod architecture {}

#[doc = include_str!("../docs/saves.md")]
mod saves {}

#[doc = include_str!("../docs/levels.md")]
mod levels {}
