//! Times the plugin's whole tick against bare baselines on the same work. Run it with `cargo xtask bench`.
//!
//! Only ratios within one run mean anything, so all contenders take turns and each reports its best round.

mod baselines;
mod flocking;
mod harness;
mod unused;

use clap::Parser;

/// Times the plugin's whole tick against bare baselines on the same work.
#[derive(Parser)]
struct Args {
    /// The crowd sizes to time.
    #[arg(long, value_delimiter = ',', default_values_t = [500, 10_000, 100_000], value_parser = clap::value_parser!(u32).range(1..))]
    agents: Vec<u32>,
    /// How many turns each contender gets.
    #[arg(long, default_value_t = 15, value_parser = clap::value_parser!(u32).range(1..))]
    rounds: u32,
}

fn main() {
    let args = Args::parse();
    flocking::report(&args.agents, args.rounds);
    unused::report(args.rounds);
}
