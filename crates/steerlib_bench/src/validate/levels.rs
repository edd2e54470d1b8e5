//! Loads other people's Tiled maps and LDtk projects, and draws their walls.

use crate::harness;
use bevy::prelude::*;
use bevy_steerlib::{
    prelude::*,
    steerlib::{Frame, walls::Solid},
};
use std::{
    fs, io,
    path::{Path, PathBuf},
};

/// The side of one level's place in the picture, and how many are in a row.
const CELL: usize = 200;
const COLUMNS: usize = 10;

/// Prints what each level under `data/levels` has, and returns the reasons of those that are refused.
pub fn report(data: &Path) -> Result<Vec<String>, String> {
    let (folder, mut files) = (data.join("levels"), Vec::new());
    find(&folder, &mut files).map_err(|error| format!("cannot list {}: {error}", folder.display()))?;
    files.sort();
    let (mut refusals, mut pictures) = (Vec::new(), Vec::new());
    println!("\n| File | Level | Blocked tiles | Obstacles |\n|---|---|--:|--:|");
    for path in files {
        let Ok(file) = LevelFile::load(&path).map_err(|error| refusals.push(error.to_string())) else {
            continue;
        };
        for name in file.levels() {
            let (level, mut app) = (Level::new(file.clone()).with_level(name), harness::app(Bounds::Open, 1));
            refusals.extend(level.validate().err().map(|error| error.to_string()));
            app.world_mut().spawn(level);
            harness::tick(&mut app);
            let walls = app.world().resource::<Walls>();
            let runs = walls.maps().flat_map(|(_, tiles, _)| tiles.runs(Frame::IDENTITY));
            let blocked: f32 =
                runs.filter(|run| run.0 == Tiles::BLOCKED).map(|(_, it)| it[1].x - it[0].x).sum();
            let short = path.strip_prefix(&folder).unwrap_or(&path).display();
            println!("| {short} | {name} | {} | {} |", blocked.abs(), walls.obstacles().count());
            pictures.push(picture(
                walls,
                pictures.len(),
                &path.file_stem().unwrap_or_default().to_string_lossy(),
            ));
        }
    }
    let (path, height) =
        (std::env::temp_dir().join("steerlib-levels.svg"), CELL * pictures.len().div_ceil(COLUMNS));
    let size = format!(r#"width="{}" height="{height}""#, CELL * COLUMNS);
    let svg = format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" {size}><rect {size} fill="white"/>{}</svg>"#,
        pictures.concat()
    );
    fs::write(&path, svg).map_err(|error| format!("cannot write {}: {error}", path.display()))?;
    println!("\nThe walls of all {} are drawn in {}.", pictures.len(), path.display());
    Ok(refusals)
}

fn find(folder: &Path, files: &mut Vec<PathBuf>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if path.is_dir() {
            find(&path, files)?;
        } else if path.extension().is_some_and(|it| it == "tmx" || it == "ldtk") {
            files.push(path);
        }
    }
    Ok(())
}

fn picture(walls: &Walls, index: usize, title: &str) -> String {
    let mut shapes = Vec::new();
    for (_, tiles, frame) in walls.maps() {
        let size = tiles.size().as_vec2();
        shapes.push((
            "none",
            [Vec2::ZERO, size.with_y(0.0), size, size.with_x(0.0)].map(|it| frame.point(it)).to_vec(),
        ));
        shapes.extend(
            tiles
                .runs(frame)
                .map(|(cost, it)| (if cost == Tiles::BLOCKED { "gray" } else { "tan" }, it.to_vec())),
        );
    }
    shapes.extend(walls.obstacles().map(|(_, solid)| match solid {
        Solid::Polygon(points) => ("tomato", points.clone()),
        Solid::Capsule(edge) => ("none", vec![edge.a, edge.b]),
    }));
    let area = shapes.iter().flat_map(|it| &it.1).fold(Rect::EMPTY, |all, point| all.union_point(*point));
    let corner = Vec2::new((index % COLUMNS * CELL) as f32, (index / COLUMNS * CELL) as f32);
    let scale = (CELL as f32 - 20.0) / area.size().max_element();
    let polygons = shapes.iter().map(|(fill, points)| {
        let places =
            points.iter().map(|it| corner + Vec2::new(it.x - area.min.x, area.max.y - it.y) * scale + 15.0);
        let points: String = places.map(|it| format!("{:.1},{:.1} ", it.x, it.y)).collect();
        format!(r#"<polygon points="{points}" fill="{fill}" stroke="black" stroke-width="0.4"/>"#)
    });
    let (Vec2 { x, y }, title) = (corner + 11.0, title.replace(['&', '<'], ""));
    polygons.chain([format!(r#"<text x="{x}" y="{y}" font-size="11">{title}</text>"#)]).collect()
}
