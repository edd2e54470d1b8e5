//! Reads the faces of an OBJ file.
//!
//! `tobj` sees only positions and faces, so nothing that the ground has no use for can make a file fail.

use super::shape::Shape;
use crate::{MapError, SideFile, validate};
use bevy::prelude::*;
use steerlib::text;

pub(super) fn read(file: &SideFile) -> Result<Shape, MapError> {
    let error = |line: Option<usize>, cause: String| MapError::new(file.name(), line, cause);
    let text = match text::decode(file.bytes()) {
        Ok(text) => text,
        Err(mistake)
            if file.bytes().starts_with(&[0xFF, 0xFE]) || file.bytes().starts_with(&[0xFE, 0xFF]) =>
        {
            return Err(error(None, mistake.to_string()));
        }
        // Only names and comments can be in a legacy code page, so it does not matter which.
        Err(_) => String::from_utf8_lossy(file.bytes()).replace("\r\n", "\n").replace('\r', "\n"),
    };
    if text.trim_end_matches('\0').contains('\0') {
        return Err(error(None, "it is neither OBJ text nor a PNG".into()));
    }
    let geometry = geometry(text.trim_end_matches(['\0', '\x1A']));
    match parse(&geometry) {
        Ok(shape) if shape.vertices.is_empty() => {
            Err(error(None, "it has no faces, which in an OBJ file are lines that start with `f`".into()))
        }
        Ok(shape) => Ok(shape),
        Err(vague) => Err(match find_mistake(&geometry) {
            Some((line, cause)) => error(Some(line), cause),
            None => error(None, vague.to_string()),
        }),
    }
}

/// The positions and the faces' position indices, each statement on the line where it starts in `text`.
fn geometry(text: &str) -> String {
    let (mut kept, mut words, mut lines) = (String::with_capacity(text.len()), Vec::new(), 0);
    for line in text.lines().chain([""]) {
        let line = line.split('#').next().unwrap_or_default().trim_end();
        // Joining files leaves their byte-order marks in the middle.
        words.extend(line.trim_end_matches('\\').trim_start_matches('\u{FEFF}').split_whitespace());
        lines += 1;
        let keyword = words.first().copied().filter(|keyword| is_geometry(keyword));
        if keyword.is_some() && line.ends_with('\\') {
            continue;
        }
        // After a position come its weight or colour, and after an index those of its texture and normal.
        let count = keyword.map_or(0, |keyword| if keyword == "v" { 4 } else { usize::MAX });
        for word in words.drain(..).take(count) {
            let index = word.split('/').next().filter(|index| keyword == Some("f") && !index.is_empty());
            kept.extend([index.unwrap_or(word), " "]);
        }
        kept.extend(std::iter::repeat_n('\n', std::mem::take(&mut lines)));
    }
    kept
}

/// Whether `keyword` is `v` or `f`, or a slip for one. To skip a vertex would shift every index after it.
fn is_geometry(keyword: &str) -> bool {
    let rest = keyword.strip_prefix(['v', 'f', 'V', 'F']);
    rest.is_some_and(|rest| !rest.starts_with(char::is_alphabetic))
}

fn parse(geometry: &str) -> Result<Shape, tobj::LoadError> {
    if !geometry.lines().all(|line| line.is_empty() || line.starts_with("v ") || line.starts_with("f ")) {
        return Err(tobj::LoadError::UnrecognizedCharacter);
    }
    let no_materials = |_: &_| Err(tobj::LoadError::OpenFileFailed);
    let (models, _) = tobj::load_obj_buf(&mut geometry.as_bytes(), &default(), no_materials)?;
    // With no names of objects left, there is one model.
    let mesh = models.into_iter().next().map(|model| model.mesh).unwrap_or_default();
    if !mesh.positions.iter().all(|&value| is_coordinate(value)) {
        return Err(tobj::LoadError::PositionParseError);
    }
    let vertices = mesh.positions.as_chunks().0.iter().copied().map(Vec3::from_array).collect();
    let (mut shape, mut rest) = (Shape { vertices, ..default() }, &mesh.indices[..]);
    for &corners in &mesh.face_arities {
        match rest.split_off(..corners as usize) {
            Some(face @ [_, _, _, ..]) => shape.polygons.push(face.into()),
            _ => return Err(tobj::LoadError::InvalidPolygon),
        }
    }
    // A mesh of triangles alone lists no arities.
    shape.triangles = rest.as_chunks().0.into();
    Ok(shape)
}

fn is_coordinate(value: f32) -> bool {
    validate::finite("coordinate", value).is_ok()
}

/// The first line that is wrong, and why. `tobj` says neither where a mistake is, nor what it found.
fn find_mistake(geometry: &str) -> Option<(usize, String)> {
    let (total, mut so_far) = (geometry.lines().filter(|line| line.starts_with("v ")).count() as i64, 0);
    (1..).zip(geometry.lines()).find_map(|(number, line)| {
        let words: Vec<_> = line.split_whitespace().collect();
        let cause = match words[..] {
            [] => None,
            ["v", x, y, z] => {
                so_far += 1;
                let wrong = [x, y, z].into_iter().find(|word| !word.parse().is_ok_and(is_coordinate));
                wrong.map(|word| format!("`{word}` is not a number such as -1.5, within ±1e12"))
            }
            ["v", ..] => Some(format!("a vertex needs 3 coordinates, but this has {}", words.len() - 1)),
            ["f", _, _, _, ..] => words[1..].iter().find_map(|word| match word.parse::<i64>() {
                Ok(index) if (1..=total).contains(&index) || (-so_far..0).contains(&index) => None,
                Ok(..0) => Some(format!("there is no vertex {word}: only {so_far} come before this face")),
                Ok(_) => Some(format!("there is no vertex {word}: the file has {total}, numbered from 1")),
                Err(_) => Some(format!("`{word}` is not the number of a vertex")),
            }),
            ["f", ..] => Some(format!("a face needs 3 corners or more, but this has {}", words.len() - 1)),
            [other, ..] => Some(format!("expected `v` or `f` and then a space, but found `{other}`")),
        };
        Some((number, cause?))
    })
}
