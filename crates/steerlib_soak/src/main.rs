//! Plays a long random game against the plugin: `cargo xtask soak`.
//!
//! The game is played twice in one world. Bevy keeps every archetype that it has seen, so only the second run can
//! show whether the plugin's own memory is flat. It has other frame lengths, and must be bit-identical. So must a
//! third, which saves, loads and rolls back.

mod arena;
mod checkpoint;
mod game;
mod heap;
mod invariants;
mod random_agents;
mod random_edits;

use anyhow::{Result, ensure};
use clap::Parser;
use std::process::ExitCode;

/// Spawns, despawns, teleports, reparents and reconfigures agents at random among moving obstacles.
#[derive(Parser)]
#[command(bin_name = "cargo xtask soak")]
struct Options {
    /// The length of the game
    #[arg(long, value_name = "N", default_value_t = 100_000, value_parser = clap::value_parser!(u32).range(4000..))]
    ticks: u32,
    /// The seed of every random choice
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
}

fn main() -> ExitCode {
    let Err(error) = soak(&Options::parse()) else { return ExitCode::SUCCESS };
    eprintln!("error: {error:#}");
    ExitCode::FAILURE
}

fn soak(&Options { ticks, seed }: &Options) -> Result<()> {
    let mut app = game::app(seed);
    let first = game::play(&mut app, ticks, 0)?;
    println!(
        "seed {seed}, {ticks} ticks, {} steps by agents: no NaN, and nobody through a wall",
        first.steps
    );
    println!("{}", first.summary);

    let second = game::play(&mut app, ticks, 1)?;
    compare(&first, &second, "the replay")?;
    let heap = second.heap.check_flat(&first.heap, size_of_val(&*first.hashes))?;
    println!("the replay is bit-identical, and {heap}");

    let (third, [loads, rollbacks]) = game::play_with_saves(seed, ticks)?;
    compare(&first, &third, "the run with saves")?;
    println!("a run with {loads} loads into new apps and {rollbacks} rollbacks is bit-identical");
    Ok(())
}

fn compare(first: &game::Record, other: &game::Record, name: &str) -> Result<()> {
    let diverged = first.hashes.iter().zip(&other.hashes).position(|(first, other)| first != other);
    ensure!(diverged.is_none(), "{name} differs from tick {}", diverged.unwrap_or_default());
    Ok(())
}
