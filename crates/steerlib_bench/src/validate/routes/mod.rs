//! Checks routes against published shortest lengths.

mod data;
mod lengths;
mod walks;

use data::Problem;
use std::{ops::RangeInclusive, path::Path};

const MAPS: [&str; 3] = ["arena", "16room_000", "random512-10-0"];

/// The most failures that one check lists.
const LISTED: usize = 10;

/// Prints a Markdown table of the checks on the files in `data/maps`. It returns the failures.
pub fn report(data: &Path) -> Result<Vec<String>, String> {
    let folder = data.join("maps");
    let maps = MAPS.map(|name| data::grid(&folder, name)).into_iter().collect::<Result<Vec<_>, _>>()?;
    let arena = &maps[0].0;
    let any_angle = data::any_angle(&folder.join("arena-anyangle.tsv"), arena)?;

    println!("Lengths, as differences from the published ones:\n");
    println!("| Check | Map | Problems | Least | Most | Allowed | Failed |\n|---|---|--:|--:|--:|--:|--:|");
    let mut faults = Vec::new();
    let found = lengths::any_angle(arena, &any_angle);
    faults.extend(judge("Any-angle route", MAPS[0], &any_angle, &found, -1e-3..=1e-3));
    for (name, (tiles, problems)) in MAPS.into_iter().zip(&maps) {
        faults.extend(judge("Grid route", name, problems, &lengths::grid(tiles, problems), -1e-5..=1e-5));
        let sample = walks::sample(problems);
        // Agents cut the grid's corners, so they usually travel less.
        faults.extend(judge("Walk", name, &sample, &walks::distances(tiles, &sample), -1.0..=0.03));
    }
    Ok(faults)
}

/// Prints one row, and describes the first few lengths whose relative difference is not `allowed`.
fn judge(
    check: &str,
    map: &str,
    problems: &[Problem],
    found: &[Option<f64>],
    allowed: RangeInclusive<f64>,
) -> Vec<String> {
    let (mut least, mut most, mut faults) = (f64::INFINITY, f64::NEG_INFINITY, Vec::new());
    for (Problem { from, to, length }, found) in problems.iter().zip(found) {
        let excess = found.map_or(f64::NAN, |found| found / length - 1.0);
        (least, most) = (least.min(excess), most.max(excess));
        if !allowed.contains(&excess) {
            let outcome = found.map_or("never got there".into(), |found| format!("{found:.5}"));
            faults.push(format!("{check} on {map}, {from} to {to}: {outcome}, against {length}"));
        }
    }
    let [least, most, limit] = [least, most, *allowed.end()].map(|share| 100.0 * share);
    let (count, failed) = (problems.len(), faults.len());
    println!("| {check} | {map} | {count} | {least:+.4}% | {most:+.4}% | {limit:.3}% | {failed} |");
    faults.truncate(LISTED);
    faults
}

#[cfg(test)]
mod tests {
    use super::*;
    use bevy::prelude::*;

    #[test]
    fn a_length_fails_if_it_is_too_short_too_long_or_missing() {
        let problems = [Problem { from: Vec2::ZERO, to: Vec2::X, length: 10.0 }; 4];
        let found = [Some(10.05), Some(9.0), Some(11.0), None];
        assert_eq!(judge("Check", "map", &problems, &found, -0.01..=0.01).len(), 3);
    }
}
