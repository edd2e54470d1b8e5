//! How building, memory and mending grow with the size of a map.

use super::{maps, solver};
use crate::speed::targets::{Targets, Threshold, thousands};
use crate::{harness, manual::Section};
use bevy::prelude::*;
use bevy_steerlib::{
    prelude::*,
    steerlib::{route::Router, walls::Walls},
};
use rand::RngExt;
use stats_alloc::{INSTRUMENTED_SYSTEM, Region};
use std::{hint::black_box, sync::Arc, time::Instant};

const SIDES: [u32; 3] = [256, 1024, 4096];

/// The largest takes seconds to build.
const MAX_ROUNDS: u32 = 2;

const EDITS: u32 = 100;

/// A short trip lies within a square of this side.
const WINDOW: u32 = 32;

#[derive(Clone, Copy)]
struct Cost {
    /// Both for a tile.
    building_nanos: f64,
    bytes: f64,
    edit_micros: f64,
}

impl Cost {
    fn keep_less(&mut self, other: Self) {
        self.building_nanos = self.building_nanos.min(other.building_nanos);
        self.edit_micros = self.edit_micros.min(other.edit_micros);
    }
}

/// The seconds that it takes to block a tile beside the start of a short trip, and then to search for the trip.
fn edit_and_search(walls: &mut Walls, router: &mut Router<()>, side: u32, rng: &mut AgentRng) -> f64 {
    let min = UVec2::new(rng.random_range(0..side - WINDOW), rng.random_range(0..side - WINDOW));
    let trip = maps::trip(walls, URect { min, max: min + WINDOW }, rng);
    let time = harness::time(1, || {
        let edited = walls.map_at(trip.from).and_then(|map| {
            let mut tiles = map.tiles().clone();
            tiles.set(trip.from.as_uvec2() + UVec2::X, Tiles::BLOCKED);
            map.edited(Arc::new(tiles), map.frame())
        });
        walls.set_maps(edited.map(Arc::new));
        router.set_walls(walls);
        black_box(solver::solve(router, trip));
    });
    time.as_secs_f64()
}

fn run(tiles: &Tiles) -> Cost {
    let (region, start) = (Region::new(&INSTRUMENTED_SYSTEM), Instant::now());
    let mut walls = maps::walls(tiles);
    let mut router = solver::prepare(&walls);
    let (time, change) = (start.elapsed(), region.change());

    let (count, mut rng) = (f64::from(tiles.size().element_product()), AgentRng::new(2, 0));
    let edits: f64 =
        (0..EDITS).map(|_| edit_and_search(&mut walls, &mut router, tiles.size().x, &mut rng)).sum();
    Cost {
        building_nanos: time.as_secs_f64() * 1e9 / count,
        bytes: (change.bytes_allocated as f64 - change.bytes_deallocated as f64) / count,
        edit_micros: edits * 1e6 / f64::from(EDITS),
    }
}

pub fn measure(rounds: u32, section: &mut Section, targets: &mut Targets) {
    let maps = SIDES.map(maps::rooms);
    let mut costs = maps.each_ref().map(run);
    for _ in 1..rounds.min(MAX_ROUNDS) {
        costs.iter_mut().zip(&maps).for_each(|(cost, tiles)| cost.keep_less(run(tiles)));
    }

    let ([_, middle, large], [_, middle_side, large_side]) = (costs, SIDES.map(thousands));
    for (what, ratio) in [
        ("Building time", large.building_nanos / middle.building_nanos),
        ("Bytes", large.bytes / middle.bytes),
    ] {
        let work = format!("{what} a tile for routes at {large_side} tiles a side, against {middle_side}");
        targets.add(work, Threshold::CostRatio(1.5), ratio);
    }

    let row = |(side, cost): (u32, Cost)| {
        vec![
            thousands(side),
            format!("{:.0}", cost.building_nanos * f64::from(side * side) / 1e6),
            format!("{:.1}", cost.building_nanos),
            format!("{:.1}", cost.bytes),
            format!("{:.0}", cost.edit_micros),
        ]
    };
    section.paragraph("The walls and `Router::prepare`, for rooms of each size:");
    section.table(
        &[
            "Tiles a side",
            "Building, ms",
            "Nanoseconds a tile",
            "Bytes a tile",
            "An edit and a short search, µs",
        ],
        &SIDES.into_iter().zip(costs).map(row).collect::<Vec<_>>(),
    );
}
