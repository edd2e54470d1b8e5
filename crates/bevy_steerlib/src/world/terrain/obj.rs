//! Reads the faces of an OBJ file.
//!
//! Only positions and faces are read, so nothing that the ground has no use for can make a file fail.

use super::shape::Shape;
use crate::{
    runtime::validate,
    world::{MapError, SideFile},
};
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
    let shape =
        parse(text.trim_end_matches(['\0', '\x1A'])).map_err(|(line, cause)| error(Some(line), cause))?;
    if shape.vertices.is_empty() {
        return Err(error(
            None,
            "it has no faces, which in an OBJ file are lines that start with `f`".into(),
        ));
    }
    Ok(shape)
}

/// The words of each vertex and face, with the line on which it starts.
fn statements(text: &str) -> Vec<(usize, Vec<&str>)> {
    let (mut statements, mut is_continued) = (Vec::<(usize, Vec<&str>)>::new(), false);
    for (number, line) in (1..).zip(text.lines()) {
        let line = line.split('#').next().unwrap_or_default().trim_end();
        // Joining files leaves their byte-order marks in the middle.
        let mut words =
            line.trim_end_matches('\\').trim_start_matches('\u{FEFF}').split_whitespace().peekable();
        match statements.last_mut().filter(|_| is_continued) {
            Some((_, statement)) => statement.extend(words),
            None if words.peek().is_some_and(|keyword| is_geometry(keyword)) => {
                statements.push((number, words.collect()))
            }
            None => continue,
        }
        is_continued = line.ends_with('\\');
    }
    statements
}

/// Whether `keyword` is `v` or `f`, or a typo for one. To skip a vertex would shift every index after it.
fn is_geometry(keyword: &str) -> bool {
    let rest = keyword.strip_prefix(['v', 'f', 'V', 'F']);
    rest.is_some_and(|rest| !rest.starts_with(char::is_alphabetic))
}

/// The mesh, or the first line that is wrong and why.
fn parse(text: &str) -> Result<Shape, (usize, String)> {
    let statements = statements(text);
    let total = statements.iter().filter(|(_, words)| words[0] == "v").count();
    let (mut vertices, mut faces) = (Vec::new(), Vec::new());
    for (line, words) in statements {
        let count = words.len() - 1;
        let outcome = match words[..] {
            // After a position come its weight or colour.
            ["v", x, y, z, ..] => vertex([x, y, z]).map(|vertex| vertices.push(vertex)),
            ["v", ..] => Err(format!("a vertex needs 3 coordinates, but this has {count}")),
            ["f", _, _, _, ..] => {
                let corners = words[1..].iter().map(|word| corner(word, vertices.len(), total));
                corners.collect::<Result<Vec<_>, _>>().map(|face| faces.push(face))
            }
            ["f", ..] => Err(format!("a face needs 3 corners or more, but this has {count}")),
            _ => Err(format!("expected `v` or `f` and then a space, but found `{}`", words[0])),
        };
        outcome.map_err(|cause| (line, cause))?;
    }

    // Vertices that no face uses are dropped, or they would count towards the terrain's size.
    let (mut shape, mut kept) = (Shape::default(), vec![None; total]);
    for face in &faces {
        let mut keep = |&corner: &usize| {
            *kept[corner].get_or_insert_with(|| {
                shape.vertices.push(vertices[corner]);
                shape.vertices.len() as u32 - 1
            })
        };
        let face: Vec<_> = face.iter().map(&mut keep).collect();
        match face[..] {
            [a, b, c] => shape.triangles.push([a, b, c]),
            _ => shape.polygons.push(face),
        }
    }
    Ok(shape)
}

fn vertex(words: [&str; 3]) -> Result<Vec3, String> {
    let [x, y, z] = words.map(|word| {
        let value = word.parse().ok().filter(|&value| validate::finite("coordinate", value).is_ok());
        value.ok_or_else(|| format!("`{word}` is not a number such as -1.5, within ±1e12"))
    });
    Ok(Vec3::new(x?, y?, z?))
}

/// The index of a face's corner, from 0. A negative one counts back from the `so_far` vertices before the face.
fn corner(word: &str, so_far: usize, total: usize) -> Result<usize, String> {
    // After the index of the position come those of its texture and normal.
    let word = word.split('/').next().filter(|index| !index.is_empty()).unwrap_or(word);
    match word.parse::<isize>() {
        Ok(index @ ..0) => so_far
            .checked_add_signed(index)
            .ok_or_else(|| format!("there is no vertex {word}: only {so_far} come before this face")),
        Ok(index) if (1..=total).contains(&(index as usize)) => Ok(index as usize - 1),
        Ok(_) => Err(format!("there is no vertex {word}: the file has {total}, numbered from 1")),
        Err(_) => Err(format!("`{word}` is not the number of a vertex")),
    }
}
