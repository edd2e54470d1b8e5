//! Reads the published maps and problems, which count rows from the top.

use bevy::prelude::*;
use bevy_steerlib::prelude::*;
use std::{fs, path::Path};

/// A trip and its published length, in tiles from the map's bottom-left corner.
#[derive(Clone, Copy, Debug)]
pub struct Problem {
    pub from: Vec2,
    pub to: Vec2,
    pub length: f64,
}

/// The length of a solution, or why there is none.
pub type Length = Result<f64, &'static str>;

/// A Moving AI map, and its problems between the centres of tiles.
pub fn grid(folder: &Path, name: &str) -> Result<(Tiles, Vec<Problem>), String> {
    let path = folder.join(format!("{name}.map"));
    let tiles =
        Tiles::parse(read(&path)?.as_bytes()).map_err(|error| format!("{}: {error}", path.display()))?;
    let problems = problems(&path.with_extension("map.scen"), &tiles, 0.5)?;
    Ok((tiles, problems))
}

/// Problems between the corners of tiles.
pub fn any_angle(path: &Path, tiles: &Tiles) -> Result<Vec<Problem>, String> {
    problems(path, tiles, 0.0)
}

/// Both formats have one line of heading, and then lines that end in the same five numbers.
fn problems(path: &Path, tiles: &Tiles, inset: f32) -> Result<Vec<Problem>, String> {
    let size = tiles.size().as_vec2();
    let parse = |line: &str| {
        let &[.., from_x, from_y, to_x, to_y, length] = &line.split_whitespace().collect::<Vec<_>>()[..]
        else {
            return None;
        };
        let point = |x: &str, y: &str| {
            let point = Vec2::new(x.parse::<f32>().ok()? + inset, size.y - y.parse::<f32>().ok()? - inset);
            (point.cmpge(Vec2::ZERO) & point.cmple(size)).all().then_some(point)
        };
        let length = length.parse().ok().filter(|length: &f64| length.is_finite() && *length > 0.0)?;
        Some(Problem { from: point(from_x, from_y)?, to: point(to_x, to_y)?, length })
    };
    let (text, path) = (read(path)?, path.display());
    let lines = text.lines().zip(1..).skip(1).filter(|(line, _)| !line.trim().is_empty());
    let problems = lines.map(|(line, number)| {
        parse(line).ok_or_else(|| format!("{path}:{number}: expected two points on the map and a length"))
    });
    let problems = problems.collect::<Result<Vec<_>, _>>()?;
    if problems.is_empty() { Err(format!("{path}: it has no problems")) } else { Ok(problems) }
}

fn read(path: &Path) -> Result<String, String> {
    fs::read_to_string(path).map_err(|error| format!("cannot read {}: {error}", path.display()))
}
