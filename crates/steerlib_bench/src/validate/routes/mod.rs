//! Checks routes against published shortest lengths.

mod data;
mod lengths;
mod walks;

use data::{Length, Problem};
use std::path::Path;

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
    let mut failures = Vec::new();
    let within = |fraction: f64| move |length: f64| length * (1.0 - fraction);
    let found = lengths::any_angle(arena, &any_angle);
    failures.extend(compare("Any-angle route", MAPS[0], &any_angle, &found, within(1e-3), 1e-3));
    for (name, (tiles, problems)) in MAPS.into_iter().zip(&maps) {
        let (found, sample) = (lengths::grid(tiles, problems), walks::sample(problems));
        failures.extend(compare("Grid route", name, problems, &found, within(1e-5), 1e-5));
        let walked = walks::distances(tiles, &sample);
        failures.extend(compare("Walk", name, &sample, &walked, walks::lower_bound, 0.03));
    }
    Ok(failures)
}

/// Prints one row, and describes the first few failures. A length passes from the `lower_bound` of the published one
/// up to the fraction `max_excess` above it.
fn compare(
    check: &str,
    map: &str,
    problems: &[Problem],
    found: &[Length],
    lower_bound: impl Fn(f64) -> f64,
    max_excess: f64,
) -> Vec<String> {
    let (mut least, mut most, mut failures) = (f64::INFINITY, f64::NEG_INFINITY, Vec::new());
    for (Problem { from, to, length }, found) in problems.iter().zip(found) {
        let excess = found.map_or(f64::NAN, |found| found / length - 1.0);
        (least, most) = (least.min(excess), most.max(excess));
        if !found.is_ok_and(|found| found >= lower_bound(*length) && excess <= max_excess) {
            let outcome = found.map_or_else(String::from, |found| format!("{found:.5}"));
            failures.push(format!("{check} on {map}, {from} to {to}: {outcome}, against {length}"));
        }
    }
    let [least, most, limit] = [least, most, max_excess].map(|fraction| 100.0 * fraction);
    let (count, failed) = (problems.len(), failures.len());
    println!("| {check} | {map} | {count} | {least:+.4}% | {most:+.4}% | {limit:.3}% | {failed} |");
    failures.truncate(LISTED);
    failures
}

#[cfg(test)]
mod tests {
    use super::*;
    use bevy::prelude::*;

    #[test]
    fn a_length_fails_if_it_is_too_short_too_long_or_missing() {
        let problems = [Problem { from: Vec2::ZERO, to: Vec2::X, length: 10.0 }; 5];
        let found = [Ok(10.05), Ok(4.75), Ok(4.7), Ok(11.0), Err("no route")];
        assert_eq!(compare("Walk", "map", &problems, &found, walks::lower_bound, 0.01).len(), 3);
    }
}
