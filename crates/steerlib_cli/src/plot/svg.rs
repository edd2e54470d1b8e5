//! The plot's style, and its SVG elements.

use bevy::math::DVec2;
use std::{
    fmt::{self, Display, Write as _},
    io::{self, Write},
};

const STYLE: &str = "
text { font-family: system-ui, sans-serif; font-size: 13px; fill: #8b9bb6 }
.title { font-size: 22px; font-weight: 600; fill: #e4ecf7 }
.name { fill: #e4ecf7 }
.page { fill: #080d1a }
.ground { fill: #11192b }
.edge { fill: none; stroke: #26334d }
.bounds { fill: none; stroke: #4e5d7a; stroke-width: 1.5 }
.region { fill: none; stroke: #7484a3; stroke-width: 1.2; stroke-dasharray: 6 5 }
.obstacle { fill: #33425f; stroke: #7484a3; stroke-width: 1.2 }
polyline.obstacle { fill: none; stroke: #8b9bb6; stroke-width: 3 }
path.obstacle { fill: #4e5d7a; stroke: none }
line.obstacle { stroke: #4e5d7a }
.rough { fill: #3d3428 }
.goal { fill: none; stroke: #ffffff; stroke-width: 1.6 }
.path { fill: none }
.start { fill: #11192b; stroke-width: 1.1 }
.end { stroke: #080d1a; stroke-width: 0.7 }
.scale { fill: none; stroke: #8b9bb6; stroke-width: 1.5 }
";

/// Light enough for the dark ground. The first few differ in lightness as well as in hue.
const COLOURS: [&str; 10] = [
    "#48d6c8", "#ff8a70", "#ffd866", "#a78bfa", "#5aa9ff", "#f783c4", "#a3e06b", "#d9e2f2", "#d1a06a",
    "#3fae7c",
];

/// The colour of the group with this number.
pub fn colour(group: usize) -> &'static str {
    COLOURS[group % COLOURS.len()]
}

/// Opens the document, and paints its background.
pub fn begin(out: &mut impl Write, width: f64, height: f64, title: &str) -> io::Result<()> {
    let size = format!(r#"width="{width:.0}" height="{height:.0}""#);
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    write!(out, r#"<svg xmlns="http://www.w3.org/2000/svg" {size} viewBox="0 0 {width:.0} {height:.0}""#)?;
    writeln!(out, r#" stroke-linecap="round" stroke-linejoin="round">"#)?;
    writeln!(out, "<title>{}</title>\n<style>{STYLE}</style>", Text(title))?;
    writeln!(out, r#"<rect class="page" {size}/>"#)
}

pub fn circle(class: &str, DVec2 { x, y }: DVec2, radius: f64) -> String {
    format!(r#"<circle class="{class}" cx="{x:.1}" cy="{y:.1}" r="{radius:.1}"/>"#)
}

/// A ring with cross hairs.
pub fn goal_mark(at: DVec2) -> String {
    let ring = "m-5,0a5,5 0 1 0 10,0a5,5 0 1 0 -10,0";
    format!(r#"<path class="goal" d="M{}{ring}h-3m13,0h3m-8,-5v-3m0,13v3"/>"#, Point(at))
}

/// A dart that points along the unit vector `heading`, or a dot if that is zero.
pub fn end_mark(at: DVec2, heading: DVec2, radius: f64) -> String {
    if heading == DVec2::ZERO {
        return circle("end", at, 0.8 * radius);
    }
    let outline = [(1.3, 0.0), (-0.9, 0.85), (-0.45, 0.0), (-0.9, -0.85)];
    let points = outline.into_iter().map(|corner| at + heading.rotate(corner.into()) * radius);
    through("polygon", "end", points)
}

/// A `polygon` or a `polyline`.
pub fn through(element: &str, class: &str, points: impl Iterator<Item = DVec2>) -> String {
    let points: Vec<_> = points.map(|point| Point(point).to_string()).collect();
    format!(r#"<{element} class="{class}" points="{}"/>"#, points.join(" "))
}

/// A line `radius` to each side, or as thin as can be seen.
pub fn band(class: &str, [from, to]: [DVec2; 2], radius: f64) -> String {
    let ends = format!(r#"x1="{:.1}" y1="{:.1}" x2="{:.1}" y2="{:.1}""#, from.x, from.y, to.x, to.y);
    format!(r#"<line class="{class}" {ends} style="stroke-width: {:.1}"/>"#, (2.0 * radius).max(3.0))
}

/// Four-sided patches as one path, so that no seams show between them.
pub fn patches(class: &str, patches: impl Iterator<Item = [DVec2; 4]>) -> String {
    let outline = |[a, b, c, d]: [Point; 4]| format!("M{a} {b} {c} {d}z");
    let outlines: String = patches.map(|corners| outline(corners.map(Point))).collect();
    format!(r#"<path class="{class}" d="{outlines}"/>"#)
}

/// A place on the page, to a tenth of a pixel.
pub struct Point(pub DVec2);

impl Display for Point {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{:.1},{:.1}", self.0.x, self.0.y)
    }
}

/// Any string as character data. XML has no way to write most control characters, so they become their pictures.
pub struct Text<'a>(pub &'a str);

impl Display for Text<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.0.chars().try_for_each(|letter| match letter {
            '&' => out.write_str("&amp;"),
            '<' => out.write_str("&lt;"),
            '>' => out.write_str("&gt;"),
            '\0'..' ' => out.write_char(char::from_u32(u32::from('␀') + u32::from(letter)).unwrap_or('␀')),
            '\u{7f}'..='\u{9f}' | '\u{fffe}' | '\u{ffff}' => out.write_char(char::REPLACEMENT_CHARACTER),
            _ => out.write_char(letter),
        })
    }
}
