//! Draws the world: the ground, the scenery, the paths and the goals, in that order.

use super::scenery::{Feature, Shape};
use super::svg::{self, Point};
use super::{canvas::Canvas, sampler::PathSampler, trail::Trail};
use bevy::{math::DVec2, platform::collections::HashSet, prelude::*};
use std::io::{self, Write};

/// The most goals to draw, and the most regions. Every agent can have its own.
const MAX_MARKS: usize = 240;

pub fn draw(
    out: &mut impl Write,
    canvas: &Canvas,
    features: &[Feature],
    paths: &PathSampler,
) -> io::Result<()> {
    let Canvas { corner, size, wraps, .. } = canvas;
    let (edge, rounding) = if *wraps { ("bounds", 0) } else { ("edge", 8) };
    let frame = format!(
        r#"x="{:.1}" y="{:.1}" width="{:.1}" height="{:.1}" rx="{rounding}""#,
        corner.x, corner.y, size.x, size.y
    );
    let layer = |keep: fn(&Feature) -> bool| {
        features.iter().filter(move |one| keep(one)).map(|one| element(one, canvas))
    };

    writeln!(out, r#"<clipPath id="map"><rect {frame}/></clipPath>"#)?;
    writeln!(out, r#"<rect class="ground" {frame}/>"#)?;
    writeln!(out, r#"<g clip-path="url(#map)">"#)?;
    write_distinct(out, layer(|one| matches!(one, Feature::RoughGround(_))), usize::MAX)?;
    write_distinct(out, layer(|one| matches!(one, Feature::Region(_))), MAX_MARKS)?;
    write_distinct(out, layer(|one| matches!(one, Feature::Obstacle(_))), usize::MAX)?;
    draw_paths(out, canvas, paths)?;
    write_distinct(out, layer(|one| matches!(one, Feature::Goal(_))), MAX_MARKS)?;
    writeln!(out, "</g>\n<rect class=\"{edge}\" {frame}/>")
}

fn write_distinct(
    out: &mut impl Write,
    elements: impl Iterator<Item = String>,
    most: usize,
) -> io::Result<()> {
    let mut seen = HashSet::new();
    elements
        .filter(|element| seen.insert(element.clone()))
        .take(most)
        .try_for_each(|element| writeln!(out, "{element}"))
}

fn element(feature: &Feature, canvas: &Canvas) -> String {
    let (class, shape) = match feature {
        Feature::Goal(point) => return svg::goal_mark(canvas.place(*point)),
        Feature::Obstacle(shape) => ("obstacle", shape),
        Feature::RoughGround(shape) => ("rough", shape),
        Feature::Region(shape) => ("region", shape),
    };
    let place = |point: &Vec2| canvas.place(*point);
    match shape {
        Shape::Circle { centre, radius } => {
            svg::circle(class, place(centre), f64::from(*radius) * canvas.scale)
        }
        Shape::Polygon(points) => svg::through("polygon", class, points.iter().map(place)),
        Shape::Polyline(points) => svg::through("polyline", class, points.iter().map(place)),
        Shape::Band { ends, radius } => {
            svg::band(class, ends.each_ref().map(place), f64::from(*radius) * canvas.scale)
        }
        Shape::Tiles(runs) => svg::patches(class, runs.iter().map(|run| run.each_ref().map(place))),
    }
}

fn draw_paths(out: &mut impl Write, canvas: &Canvas, paths: &PathSampler) -> io::Result<()> {
    let mut layers: Vec<(usize, Vec<&Trail>)> = Vec::new();
    for (group, trail) in paths.trails() {
        match layers.iter_mut().find(|(other, _)| *other == group) {
            Some((_, trails)) => trails.push(trail),
            None => layers.push((group, vec![trail])),
        }
    }
    // Small groups go on top.
    layers.sort_by_key(|(_, trails)| std::cmp::Reverse(trails.len()));

    for (group, trails) in &layers {
        // The more of the map a group's paths would cover, the finer and fainter they are.
        let length: f64 = trails.iter().map(|trail| length(trail)).sum();
        let boldness = 1.0 / (1.0 + 25.0 * length * canvas.scale / canvas.size.element_product()).sqrt();
        let (colour, width, opacity) = (svg::colour(*group), 0.6 + 1.2 * boldness, 0.9 * boldness);
        writeln!(out, r#"<g stroke="{colour}" stroke-width="{width:.2}" stroke-opacity="{opacity:.2}">"#)?;
        for trail in trails {
            write!(out, r#"<path class="path" d=""#)?;
            for vertex in trail.vertices() {
                write!(
                    out,
                    "{}{}",
                    if vertex.is_joined { 'L' } else { 'M' },
                    Point(canvas.place(vertex.position))
                )?;
            }
            writeln!(out, r#""/>"#)?;
        }
        for trail in trails.iter().filter(|trail| !trail.is_truncated) {
            writeln!(out, "{}", svg::circle("start", canvas.place(trail.start), 2.5))?;
        }
        writeln!(out, "</g>")?;
    }
    for (group, trails) in &layers {
        writeln!(out, r#"<g fill="{}">"#, svg::colour(*group))?;
        for Trail { end, .. } in trails {
            let heading = end.velocity.normalize_or_zero().as_dvec2() * DVec2::new(1.0, -1.0);
            let radius = (f64::from(end.radius) * canvas.scale).clamp(4.5, 9.0);
            writeln!(out, "{}", svg::end_mark(canvas.place(end.position), heading, radius))?;
        }
        writeln!(out, "</g>")?;
    }
    Ok(())
}

/// In world units.
fn length(trail: &Trail) -> f64 {
    let lines = trail.vertices().zip(trail.vertices().skip(1)).filter(|(_, to)| to.is_joined);
    lines.map(|(from, to)| from.position.as_dvec2().distance(to.position.as_dvec2())).sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn obstacles_are_drawn_to_scale_with_y_up() {
        let canvas = Canvas::wrapping(Rect::new(0.0, 0.0, 568.0, 100.0));
        let drawn = |shape: Shape| element(&Feature::Obstacle(shape), &canvas);
        let wall = drawn(Shape::Polyline(vec![Vec2::new(0.0, 100.0), Vec2::new(10.0, 0.0)]));
        assert_eq!(wall, r#"<polyline class="obstacle" points="32.0,88.0 52.0,288.0"/>"#);
        let rock = drawn(Shape::Circle { centre: Vec2::new(10.0, 90.0), radius: 4.0 });
        assert_eq!(rock, r#"<circle class="obstacle" cx="52.0" cy="108.0" r="8.0"/>"#);
    }
}
