//! Every trip that has a way ends. `cargo xtask yards` runs this over thousands of seeds.

use super::{group, start, yard};
use crate::game::Game;
use bevy::prelude::*;
use bevy_steerlib::prelude::*;

/// The longest trip takes about 20 s with nobody in the way.
const LIMIT: f32 = 120.0;

/// Plays a yard, and returns how many trips it has and the ids of those that did not end.
fn play(game: &mut Game) -> (usize, Vec<u64>) {
    let anchor = group(game, "anchor").pop();
    let mut left: Vec<_> =
        ["traveller", "anchor", "member"].iter().flat_map(|name| group(game, name)).collect();
    let trips = left.len();
    for _ in 0..(LIMIT / game.dt()) as usize {
        game.update();
        let has_arrived = |agent| game.status(agent) == AgentStatus::Arrived;
        left.retain(|&agent| match game.world().get::<InFormation>(agent).zip(anchor) {
            None => !has_arrived(agent),
            Some((member, anchor)) => {
                // A player or a cart may be on the slot itself.
                let (at, slot) =
                    (game.position(agent), game.position(anchor) + member.slot_offset().unwrap());
                let is_beside =
                    at.distance(slot) < 32.0 && game.world().resource::<Walls>().is_clear(at, slot, 0.0);
                !(has_arrived(anchor) && is_beside)
            }
        });
        if left.is_empty() {
            break;
        }
    }
    (trips, left.iter().map(|&agent| game.get::<AgentId>(agent).get()).collect())
}

#[test]
fn every_trip_that_has_a_way_ends() {
    let number = |name, default| std::env::var(name).map_or(default, |text| text.parse::<u64>().unwrap());
    let (first, count) = (number("FIRST_SEED", 0), number("SEEDS", 40));
    let (mut trips, mut stuck) = (0, 0);
    for seed in first..first + count {
        let text = yard::scenario(seed);
        let (all, left) = play(&mut start(&text));
        (trips, stuck) = (trips + all, stuck + left.len());
        if !left.is_empty() {
            let path = std::env::temp_dir().join(format!("yard_{seed}.ron"));
            std::fs::write(&path, text).unwrap();
            println!("agents {left:?} are stuck in {}", path.display());
        }
    }
    println!("{} of {trips} trips ended, in {count} yards", trips - stuck);
    assert!(trips as u64 > 5 * count && stuck == 0);
}
