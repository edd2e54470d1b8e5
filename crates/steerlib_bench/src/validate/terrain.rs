//! Checks the heights of a mesh from outside against a search through all its triangles.

use bevy::{math::DVec3, prelude::*};
use bevy_steerlib::{SideFile, prelude::*, steerlib::route::Trip};
use rand::RngExt;
use std::{path::Path, time::Instant};

const MESH: &str = "terrain/undulating.obj";

/// How many random points are tried, and how many routes.
const SAMPLES: (usize, usize) = (20_000, 200);

/// In the mesh's units. Its heights are within ±10.
const ALLOWED: f64 = 1e-5;

/// Prints a Markdown table of the checks on the mesh in `data`. It returns the failures.
pub fn report(data: &Path) -> Result<Vec<String>, String> {
    let path = data.join(MESH);
    let text = std::fs::read_to_string(&path).map_err(|error| format!("{}: {error}", path.display()))?;
    let terrain =
        Terrain::from_file(SideFile::new(MESH, text.as_bytes())).map_err(|error| error.to_string())?;
    let triangles = triangles(&text).ok_or_else(|| format!("{MESH} is not a plain list of triangles"))?;
    let mut world = World::new();
    world.spawn(terrain.with_max_slope_degrees(60.0));
    Ground::refresh(&mut world);
    let ground = world.resource::<Ground>();
    let (min, max) = ground.bounds().ok_or_else(|| format!("{MESH} makes no ground"))?;

    let mut rng = AgentRng::new(1, 0);
    let mut anywhere = || (min + (max - min) * Vec3::from_array(rng.random()).map(|at| 1.1 * at - 0.05)).xy();
    let plan = |point: DVec3| point.xy().as_vec2();
    let corners = triangles.as_flattened().iter().copied().map(plan);
    let edges = triangles.iter().flat_map(|&[a, b, c]| [a + b, b + c, c + a].map(|sum| plan(0.5 * sum)));
    let checks: [(&str, Vec<Vec2>); 3] = [
        ("Random, on and off the mesh", (0..SAMPLES.0).map(|_| anywhere()).collect()),
        ("Corners", corners.collect()),
        ("Middles of edges", edges.collect()),
    ];

    println!("\nHeights on {MESH}, as differences from a search of its {} triangles:\n", triangles.len());
    println!("| Points | Count | Most | Allowed | Failed |\n|---|--:|--:|--:|--:|");
    let mut failures = Vec::new();
    for (name, points) in &checks {
        let error = |&point: &Vec2| match (ground.height(point), search(&triangles, point)) {
            (Some(found), Some(height)) => (f64::from(found) - height).abs(),
            (None, None) => 0.0,
            _ => f64::INFINITY,
        };
        let errors: Vec<_> = points.iter().map(error).collect();
        let (most, failed) = (
            errors.iter().copied().fold(0.0, f64::max),
            errors.iter().filter(|&&error| error > ALLOWED).count(),
        );
        println!("| {name} | {} | {most:.1e} | {ALLOWED:.0e} | {failed} |", points.len());
        failures.extend((failed > 0).then(|| format!("{name}: {failed} heights are wrong, by up to {most}")));
    }
    time_routes(ground, anywhere);
    Ok(failures)
}

fn time_routes(ground: &Ground, mut anywhere: impl FnMut() -> Vec2) {
    const RADIUS: f32 = 0.3;
    let (cliffs, mut walls) = (ground.find_cliffs(), bevy_steerlib::steerlib::walls::Walls::default());
    let outlines = cliffs.outlines().len();
    walls.set_cliffs(cliffs.into());
    let mut place = || loop {
        let point = anywhere();
        if ground.at(point).is_some() {
            break walls.free(point, RADIUS);
        }
    };
    let trips: Vec<_> = (0..SAMPLES.1).map(|_| Trip::new(place(), place(), RADIUS)).collect();
    let start = Instant::now();
    let found = trips.iter().filter(|trip| trip.search(&walls).is_some()).count();
    let each = 1e3 * start.elapsed().as_secs_f64() / trips.len() as f64;
    println!(
        "\nAmong its {outlines} cliffs, {found} of {} trips have a route, at {each:.1} ms a search.",
        trips.len()
    );
}

/// Reads the file without the plugin, and turns it so that z is up.
fn triangles(text: &str) -> Option<Vec<[DVec3; 3]>> {
    let (mut vertices, mut triangles) = (Vec::new(), Vec::new());
    for line in text.lines() {
        match line.split_whitespace().collect::<Vec<_>>()[..] {
            ["v", x, y, z] => {
                vertices
                    .push(Vec3::new(x.parse().ok()?, -z.parse::<f32>().ok()?, y.parse().ok()?).as_dvec3());
            }
            ["f", a, b, c] => {
                let corner = |word: &str| {
                    vertices.get(word.split('/').next()?.parse::<usize>().ok()?.checked_sub(1)?).copied()
                };
                triangles.push([corner(a)?, corner(b)?, corner(c)?]);
            }
            _ => {}
        }
    }
    Some(triangles)
}

/// The highest plane among the triangles that hold `point`.
fn search(triangles: &[[DVec3; 3]], point: Vec2) -> Option<f64> {
    let point = point.as_dvec2();
    let height = |&[a, b, c]: &[DVec3; 3]| {
        let normal = (b - a).cross(c - a);
        let is_inside =
            |(from, to): (DVec3, DVec3)| (to - from).xy().perp_dot(point - from.xy()) * normal.z >= 0.0;
        let holds = normal.z != 0.0 && [(a, b), (b, c), (c, a)].into_iter().all(is_inside);
        holds.then(|| a.z - normal.xy().dot(point - a.xy()) / normal.z)
    };
    triangles.iter().filter_map(height).reduce(f64::max)
}
