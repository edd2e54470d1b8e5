//! A peer's side of the benchmark's protocol. The folder's README describes it.

use std::{error::Error, fmt, io, time::Instant};

/// Any failure ends the peer, and the benchmark skips it.
pub type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// The answer to one round of a crowd's work.
pub struct Round {
    /// The time of one step.
    pub seconds: f64,
    /// The mean number of neighbours afterwards.
    pub neighbours: f64,
    /// The mean speed afterwards.
    pub speed: f64,
}

impl fmt::Display for Round {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{} {} {}", self.seconds, self.neighbours, self.speed)
    }
}

/// Reads the parameters and the agents.
pub fn read_work<const N: usize>() -> Result<([f32; N], Vec<[f32; 4]>)> {
    let parameters = read_numbers()?.try_into().map_err(|_| format!("expected {N} parameters"))?;
    match read_numbers()?.as_chunks() {
        (agents @ [_, ..], []) => Ok((parameters, agents.to_vec())),
        _ => Err("expected agents of four numbers each".into()),
    }
}

fn read_numbers() -> Result<Vec<f32>> {
    let line = io::stdin().lines().next().ok_or("the input ended early")??;
    Ok(line.split_whitespace().map(str::parse).collect::<std::result::Result<_, _>>()?)
}

/// Runs `round` each time that it is asked for, and prints its answer.
pub fn serve<T: fmt::Display>(mut round: impl FnMut() -> Result<T>) -> Result<()> {
    println!("ready");
    for request in io::stdin().lines() {
        request?;
        println!("{}", round()?);
    }
    Ok(())
}

/// The seconds that one call of `step` takes, averaged over `steps` calls.
pub fn time(steps: u32, mut step: impl FnMut() -> Result<()>) -> Result<f64> {
    let start = Instant::now();
    (0..steps).try_for_each(|_| step())?;
    Ok(start.elapsed().as_secs_f64() / f64::from(steps))
}

/// The mean of `values`.
pub fn mean(values: impl ExactSizeIterator<Item = f32>) -> f64 {
    let count = values.len() as f64;
    values.map(f64::from).sum::<f64>() / count
}
