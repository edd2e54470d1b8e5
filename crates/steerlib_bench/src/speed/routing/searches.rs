//! Whole searches, against the exact flat search and bevy_northstar.

use super::{
    maps::{self, SIDE, TREES, WHOLE},
    solver,
};
use crate::manual::Section;
use crate::speed::{
    peers::{Peer, Peers},
    targets::{Targets, Threshold, cell, thousands},
    timing::{self, Contender},
};
use bevy::prelude::*;
use bevy_steerlib::prelude::*;
use bevy_steerlib::steerlib::route::{Route, Trip};
use std::time::Instant;

const TRIPS: usize = 200;

/// A maze's routes are many times as long.
const MAZE_TRIPS: usize = 50;

/// A round is many searches, so a few are enough to lose the noise.
const MAX_ROUNDS: u32 = 3;

const PEER: &str = "bevy_northstar";

/// Its fastest mode and its default, in the order of their numbers in the protocol.
const MODES: [&str; 2] = ["Coarse", "Refined"];

/// Its default, and the next up: its manual says that larger chunks search faster.
const CHUNK_SIZES: [u32; 2] = [16, 32];

/// What one contender did on one map. Times are in seconds.
struct Outcome {
    name: String,
    search: f64,
    building: f64,
    found: f64,
    length: f64,
}

impl Outcome {
    fn ours(name: &str, nanos: Option<f64>, building: f64, lengths: &[f32]) -> Option<Self> {
        let found = lengths.len() as f64;
        let length = f64::from(lengths.iter().sum::<f32>()) / found;
        Some(Self { name: name.into(), search: nanos? / 1e9, building, found, length })
    }

    fn theirs(name: String, nanos: Option<f64>, peer: &Peer) -> Option<Self> {
        let [building, found, length] = peer.figures()?;
        Some(Self { name, search: nanos? / 1e9, building, found, length })
    }
}

/// All that ran on one map.
struct Race {
    map: &'static str,
    trips: usize,
    router: Option<Outcome>,
    exact: Option<Outcome>,
    /// For each mode, the faster chunk size.
    peer: Vec<Outcome>,
}

impl Race {
    fn speedup(&self, other: &Outcome) -> Option<f64> {
        Some(other.search / self.router.as_ref()?.search)
    }

    fn rows(&self) -> impl Iterator<Item = Vec<String>> {
        self.router.iter().chain(&self.exact).chain(&self.peer).map(|outcome| {
            vec![
                format!("{}: {}", self.map, outcome.name),
                format!("{:.1}", outcome.building * 1e3),
                format!("{} of {}", outcome.found, self.trips),
                format!("{:.1}", outcome.length),
                format!("{:.0}", outcome.search * 1e6),
                cell(self.speedup(outcome), 2),
            ]
        })
    }
}

fn fastest(outcomes: impl Iterator<Item = Outcome>) -> Option<Outcome> {
    outcomes.min_by(|one, other| one.search.total_cmp(&other.search))
}

fn length(trip: &Trip, route: &Route) -> f32 {
    route.points().scan(trip.from, |last, point| Some(std::mem::replace(last, point).distance(point))).sum()
}

/// Searches for all `trips`, and leaves the `lengths` of the routes that it found.
fn contender<'a>(
    trips: &'a [Trip],
    lengths: &'a mut Vec<f32>,
    mut search: impl FnMut(Trip) -> Option<Route> + 'a,
) -> Contender<'a> {
    Box::new(move || {
        let start = Instant::now();
        let routes: Vec<_> = trips.iter().map(|&trip| search(trip)).collect();
        let time = start.elapsed() / trips.len() as u32;
        *lengths = trips.iter().zip(routes).filter_map(|(trip, route)| Some(length(trip, &route?))).collect();
        time
    })
}

/// One process for each mode and chunk size, mode by mode, and their names.
fn start_peers(peers: &Peers, tiles: &Tiles, trips: &[Trip]) -> Vec<(String, Peer)> {
    let blocked = maps::tiles_in(WHOLE).filter(|&tile| tiles.cost(tile) == Tiles::BLOCKED);
    let rows: Vec<_> = (trips.iter().map(|trip| [trip.from, trip.to]))
        .chain(blocked.map(|tile| [tile.as_vec2(); 2]))
        .map(|[one, other]| [one.x, one.y, other.x, other.y])
        .collect();
    let start = |(mode, size): (usize, u32)| {
        let parameters = [SIDE as f32, size as f32, mode as f32, trips.len() as f32];
        (format!("{PEER}, `{}`, chunks of {size}", MODES[mode]), peers.start(PEER, &parameters, &rows))
    };
    (0..MODES.len()).flat_map(|mode| CHUNK_SIZES.map(|size| (mode, size))).map(start).collect()
}

/// Races on `tiles`, or with none in the wood, where only the router runs. Skipped peers are added to `skipped`.
fn race(
    (map, tiles, count): (&'static str, Option<Tiles>, usize),
    rounds: u32,
    peers: &Peers,
    skipped: &mut Vec<Peer>,
) -> Race {
    let start = Instant::now();
    let mut walls = tiles.as_ref().map(maps::walls).unwrap_or_default();
    if tiles.is_none() {
        walls.set_obstacles(maps::wood());
    }
    let walls_time = start.elapsed().as_secs_f64();
    let mut router = solver::prepare(&walls);
    let building = start.elapsed().as_secs_f64();

    let mut rng = AgentRng::new(2, 0);
    let trips: Vec<_> = (0..count).map(|_| maps::trip(&walls, WHOLE, &mut rng)).collect();
    let mut rivals = tiles.as_ref().map(|tiles| start_peers(peers, tiles, &trips)).unwrap_or_default();
    let (mut lengths, mut exact_lengths) = (Vec::new(), Vec::new());
    let best = {
        let mut contenders = vec![contender(&trips, &mut lengths, |trip| solver::solve(&mut router, trip))];
        if tiles.is_some() {
            contenders.push(contender(&trips, &mut exact_lengths, |trip| trip.search(&walls)));
        }
        contenders.extend(rivals.iter_mut().map(|(_, peer)| peer.contender()));
        timing::best(&mut contenders, rounds)
    };

    let mut best = best.into_iter();
    let router = Outcome::ours("`Router`", best.next().flatten(), building, &lengths);
    let exact = Outcome::ours("`Trip::search`", best.next().flatten(), walls_time, &exact_lengths);
    let of_mode = |sizes: &[(String, Peer)]| {
        fastest(
            sizes
                .iter()
                .zip(&mut best)
                .filter_map(|((name, peer), time)| Outcome::theirs(name.clone(), time, peer)),
        )
    };
    let peer = rivals.chunks(CHUNK_SIZES.len()).filter_map(of_mode).collect();
    skipped.extend(rivals.into_iter().map(|(_, peer)| peer).filter(Peer::is_skipped));
    Race { map, trips: count, router, exact, peer }
}

pub fn measure(rounds: u32, peers: &Peers, section: &mut Section, targets: &mut Targets) {
    let mut skipped = Vec::new();
    let races = [
        ("Rooms", Some(maps::rooms(SIDE)), TRIPS),
        ("Maze", Some(maps::maze()), MAZE_TRIPS),
        ("Blocks", Some(maps::blocks(&mut AgentRng::new(1, 0))), TRIPS),
        ("Wood", None, TRIPS),
    ]
    .map(|work| race(work, rounds.min(MAX_ROUNDS), peers, &mut skipped));

    let rooms = &races[0];
    let work =
        |other: &str| format!("A whole search through {SIDE} x {SIDE} tiles of rooms, against {other}");
    let over_exact = rooms.exact.as_ref().and_then(|exact| rooms.speedup(exact));
    let over_peer = rooms.peer.iter().filter_map(|mode| rooms.speedup(mode)).reduce(f64::min);
    targets.add(work("`Trip::search`"), Threshold::Speedup(10.0), over_exact);
    targets.add(work(&format!("{PEER}'s fastest mode")), Threshold::Speedup(1.0), over_peer);

    section.paragraph(format!(
        "Whole searches between random places on maps {SIDE} tiles wide. The wood is {} round obstacles:",
        thousands(TREES)
    ));
    section.table(
        &["Map and contender", "Building, ms", "Routes found", "Mean length", "A search, µs", "Times ours"],
        &races.iter().flat_map(Race::rows).collect::<Vec<_>>(),
    );
    // They run one program, so one cause stands for all.
    if let Some(peer) = skipped.first() {
        peer.report_skip(section);
    }
}
