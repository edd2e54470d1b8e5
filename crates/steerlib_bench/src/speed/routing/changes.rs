//! What a wall that changes in every tick adds to the tick, while agents walk their routes.

use super::{
    CELL,
    maps::{self, SIDE},
    place,
};
use crate::speed::{
    targets::{Targets, Threshold, thousands},
    timing::{self, Contender},
};
use crate::{harness, manual::Section};
use bevy::prelude::*;
use bevy_steerlib::prelude::*;
use rand::RngExt;
use std::f32::consts::TAU;

const AGENTS: usize = 100;

/// The agents' trips keep to this quarter of the world, so that the opposite corner is far from them all.
const QUARTER: URect = URect { min: UVec2::ZERO, max: UVec2::splat(SIDE / 2) };

/// In tiles. Nobody walks this far before the last round ends.
const MIN_TRIP: f32 = 64.0;

/// Crates stand in a lattice, each up to `JITTER` off its place. That leaves the lattice's corners clear. In tiles.
const LATTICE: UVec2 = UVec2::new(60, 50);
const PITCH: f32 = 8.0;
const JITTER: f32 = 1.5;
const CRATE: f32 = 2.0;

/// The radians that a crate turns in a tick.
const TURN: f32 = 0.02;

/// In this many ticks all get their routes and get up to speed.
const WARM_UP: u32 = 120;

/// A round holds about eight of each agent's checks of its route.
const TICKS: u32 = 120;
const MAX_ROUNDS: u32 = 6;

#[derive(Clone, Copy, PartialEq)]
enum Site {
    Far,
    AmongRoutes,
}

/// A world under way, and the change to make to it before each tick.
type Scene = (App, Box<dyn FnMut(&mut World)>);

fn set_off(app: &mut App, mut spot: impl FnMut() -> Vec2) {
    let trips = std::iter::repeat_with(|| (spot(), spot()));
    for (from, to) in trips.filter(|(from, to)| from.distance(*to) >= MIN_TRIP).take(AGENTS) {
        app.world_mut().spawn((NavigateTo::new(to * CELL), place(from)));
    }
    harness::run(app, WARM_UP);
}

/// The rooms, in which one tile is filled and dug by turns.
fn digging(site: Site) -> Scene {
    let tiles = maps::rooms(SIDE);
    let (walls, mut rng) = (maps::walls(&tiles), AgentRng::new(2, 0));
    let mut app = harness::app(Bounds::Open, 1);
    let map = app.world_mut().spawn(GridMap::new(tiles, CELL)).id();
    set_off(&mut app, || maps::spot(&walls, QUARTER, &mut rng));

    let centre = if site == Site::Far { UVec2::splat(SIDE - 16) } else { QUARTER.center() };
    let tile = maps::spot(&walls, URect::from_center_half_size(centre, UVec2::splat(8)), &mut rng).as_uvec2();
    let dig = move |world: &mut World| {
        if let Some(mut map) = world.get_mut::<GridMap>(map) {
            let cost = if map.tiles().cost(tile) == Tiles::FREE { Tiles::BLOCKED } else { Tiles::FREE };
            map.tiles_mut().set(tile, cost);
        }
    };
    (app, Box::new(dig))
}

/// A yard of crates with no tile map, in which one crate turns.
fn turning(site: Site) -> Scene {
    let (mut app, mut rng) = (harness::app(Bounds::Open, 1), AgentRng::new(1, 0));
    let spawn = |cell: UVec2| {
        let offset = JITTER * (2.0 * Vec2::new(rng.random(), rng.random()) - 1.0);
        let transform = place((cell.as_vec2() + 0.5) * PITCH + offset)
            .with_rotation(Quat::from_rotation_z(rng.random_range(0.0..TAU)));
        app.world_mut().spawn((Obstacle::rectangle(CRATE * CELL, CRATE * CELL), transform)).id()
    };
    let crates: Vec<_> = maps::tiles_in(URect { min: UVec2::ZERO, max: LATTICE }).map(spawn).collect();
    let cells = QUARTER.max.x / PITCH as u32;
    set_off(&mut app, || {
        UVec2::new(rng.random_range(0..cells), rng.random_range(0..cells)).as_vec2() * PITCH
    });

    let cell = if site == Site::Far { LATTICE - 1 } else { UVec2::splat(cells / 2) };
    let chosen = crates[(cell.y * LATTICE.x + cell.x) as usize];
    let turn = move |world: &mut World| {
        if let Some(mut transform) = world.get_mut::<Transform>(chosen) {
            transform.rotate_z(TURN);
        }
    };
    (app, Box::new(turn))
}

fn changing((mut app, mut change): Scene) -> Contender<'static> {
    Box::new(move || {
        harness::time(TICKS, || {
            change(app.world_mut());
            harness::tick(&mut app);
        })
    })
}

pub fn measure(rounds: u32, section: &mut Section, targets: &mut Targets) {
    let crates = format!("one of {} crates turns", thousands(LATTICE.element_product()));
    let works: [(&str, fn(Site) -> Scene, f64); 2] =
        [("one tile is dug or filled", digging, 3.0), (&crates, turning, 2.0)];
    let mut rows = Vec::new();
    for (work, scene, most) in works {
        let (mut still, _) = scene(Site::Far);
        let contenders = [
            timing::continuing(&mut still, TICKS),
            changing(scene(Site::Far)),
            changing(scene(Site::AmongRoutes)),
        ];
        let [still, far, among] =
            timing::per_agent(contenders, 1, rounds.min(MAX_ROUNDS)).map(|time| time / 1e3);
        let target = format!("A tick in which {work} far from the routes, against a still one");
        targets.add(target, Threshold::CostRatio(most), far / still);
        rows.extend([("Far from", far), ("Among", among)].map(|(site, time)| {
            let work = format!("{site} the routes, {work}");
            vec![work, format!("{still:.0}"), format!("{time:.0}"), format!("{:.2}", time / still)]
        }));
    }
    section.paragraph(format!(
        "{AGENTS} agents walk their routes while a wall changes in every tick, in microseconds a tick:"
    ));
    section.table(&["Change", "Still", "Changing", "Changing / still"], &rows);
}
