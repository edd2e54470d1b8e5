//! Times the plugin's whole tick against bare baselines on the same work. Run it with `cargo xtask bench`.
//!
//! Only ratios within one run mean anything, so all contenders take turns and each reports its best round.

mod baselines;
mod crowds;
mod flocking;
mod harness;
mod routing;
mod unused;
mod validate;

use clap::{Parser, Subcommand};
use std::process::ExitCode;

/// Times the plugin's whole tick against bare baselines on the same work.
#[derive(Parser)]
struct Args {
    /// The crowd sizes to time.
    #[arg(long, value_delimiter = ',', default_values_t = [500, 10_000, 100_000], value_parser = clap::value_parser!(u32).range(1..))]
    agents: Vec<u32>,
    /// How many turns each contender gets.
    #[arg(long, global = true, default_value_t = 15, value_parser = clap::value_parser!(u32).range(1..))]
    rounds: u32,
    #[command(subcommand)]
    only: Option<Only>,
}

#[derive(Subcommand)]
enum Only {
    /// Time only the burst of route requests.
    Routes,
    /// Time only the crowd models.
    Crowds,
    /// Check the crowd models and routes against published figures, and write docs/validation.md.
    Validate(validate::Options),
}

fn main() -> ExitCode {
    let args = Args::parse();
    match args.only {
        None => {
            flocking::report(&args.agents, args.rounds);
            unused::report(args.rounds);
            routing::report(args.rounds);
            crowds::report(args.rounds);
        }
        Some(Only::Routes) => routing::report(args.rounds),
        Some(Only::Crowds) => crowds::report(args.rounds),
        Some(Only::Validate(options)) => {
            if let Err(error) = validate::report(&options) {
                eprintln!("error: {error}");
                return ExitCode::FAILURE;
            }
        }
    }
    ExitCode::SUCCESS
}
