//! The heap that a flocking agent holds, and what a steady tick allocates.

use super::targets::{Targets, Threshold, thousands};
use super::{baselines::Boid, flock};
use crate::{harness, manual::Section};
use bevy::prelude::*;
use stats_alloc::{INSTRUMENTED_SYSTEM, Region, StatsAlloc};
use std::alloc::System;

#[global_allocator]
static ALLOCATOR: &StatsAlloc<System> = &INSTRUMENTED_SYSTEM;

const AGENTS: u32 = 100_000;

/// Ticks in which the buffers reach their sizes, and then those in which allocations are counted.
const WARM_UP: u32 = 5;
const TICKS: u32 = 20;

/// How many bytes an agent stay allocated after `spawn`, spare capacity included.
fn bytes_held(spawn: impl FnOnce(&mut World)) -> f64 {
    let mut app = flock::app(&[], 1);
    let region = Region::new(ALLOCATOR);
    spawn(app.world_mut());
    harness::run(&mut app, WARM_UP);
    let change = region.change();
    (change.bytes_allocated as f64 - change.bytes_deallocated as f64) / f64::from(AGENTS)
}

/// The allocations in all the steady ticks.
fn allocations(boids: &[Boid], threads: usize) -> f64 {
    let mut app = flock::app(boids, threads);
    harness::run(&mut app, WARM_UP);
    let region = Region::new(ALLOCATOR);
    harness::run(&mut app, TICKS);
    let change = region.change();
    (change.allocations + change.reallocations) as f64
}

pub fn measure(targets: &mut Targets) -> Section {
    let (boids, _) = flock::scatter(AGENTS);
    let all = bytes_held(|world| drop(world.spawn_batch(boids.iter().map(flock::bundle))));
    let bare = bytes_held(|world| drop(world.spawn_batch(boids.iter().map(|_| Transform::IDENTITY))));
    let [alone, shared] = [1, 2].map(|threads| allocations(&boids, threads));
    targets.add(format!("Allocations in {TICKS} steady ticks on one thread"), Threshold::AtMost(0.0), alone);

    let rows = [
        ("Bytes an agent, in all", all),
        ("Bytes of a bare entity with a `Transform`", bare),
        ("Bytes an agent beyond that", all - bare),
        ("Allocations a tick on one thread", (alone / f64::from(TICKS)).ceil()),
        ("Allocations a tick on two, with those of Bevy's task pool", (shared / f64::from(TICKS)).ceil()),
    ];
    let mut section = Section::default();
    section.table(
        &[format!("The heap of {} flocking agents", thousands(AGENTS)).as_str(), "Count"],
        &rows.map(|(name, count)| vec![name.to_owned(), format!("{count:.0}")]),
    );
    section
}
