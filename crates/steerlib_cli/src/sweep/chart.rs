//! Draws the first measure against the first variable as SVG, with a line for each combination of the others.

use super::table::{Row, Table};
use crate::plot::{
    round_down,
    svg::{self, Text},
};
use bevy::math::DVec2;
use std::io::{self, BufWriter, Write};

const WIDTH: f64 = 960.0;
/// The top-left corner of the chart, and its size.
const CORNER: DVec2 = DVec2::new(88.0, 96.0);
const SIZE: DVec2 = DVec2::new(WIDTH - CORNER.x - 32.0, 400.0);
/// From one line of the legend to the next.
const PITCH: f64 = 20.0;
/// The lines lie this far apart sideways, so that their bars do not hide each other.
const STAGGER: f64 = 4.0;

pub fn write(table: &Table, out: &mut dyn Write) -> io::Result<()> {
    let (across, measure) = (&table.variables[0], &table.measures[0]);
    let lines = table.rows.len() / across.values.len();
    let bar = |row: &Row| {
        let (mean, deviation) = (row.samples[0].mean()?, row.samples[0].deviation().unwrap_or(0.0));
        Some([mean - deviation, mean, mean + deviation])
    };
    let (least, most) = table
        .rows
        .iter()
        .filter_map(bar)
        .flatten()
        .fold((0.0, 0.0), |(low, high), it| (it.min(low), it.max(high)));
    let step = round_down(if most > least { (most - least) / 4.0 } else { 1.0 });
    let (bottom, top) = ((least / step).floor(), (most / step).floor() + 1.0);
    let x = |column: usize| CORNER.x + SIZE.x * (column as f64 + 0.5) / across.values.len() as f64;
    let y = |value: f64| CORNER.y + SIZE.y * (top - value / step) / (top - bottom);
    let legend = CORNER.y + SIZE.y + 76.0;

    let out = &mut BufWriter::new(out);
    svg::begin(out, WIDTH, legend + PITCH * lines as f64, measure)?;
    writeln!(out, r#"<text class="title" x="32" y="46">{}</text>"#, Text(measure))?;
    writeln!(out, r#"<text x="32" y="70">Mean and standard deviation over the seeds</text>"#)?;
    for value in (bottom as i32..=top as i32).map(|mark| f64::from(mark) * step) {
        writeln!(out, r#"<path class="edge" d="M{},{:.1}h{}"/>"#, CORNER.x, y(value), SIZE.x)?;
        writeln!(
            out,
            r#"<text x="{}" y="{:.1}" text-anchor="end">{}</text>"#,
            CORNER.x - 8.0,
            y(value) + 4.5,
            value as f32
        )?;
    }
    let labels = across.values.iter().enumerate().map(|(column, value)| (x(column), legend - 54.0, value));
    for (x, y, text) in labels.chain([(CORNER.x + SIZE.x / 2.0, legend - 30.0, &across.path)]) {
        writeln!(out, r#"<text x="{x:.1}" y="{y}" text-anchor="middle">{}</text>"#, Text(text))?;
    }

    for line in 0..lines {
        let (colour, shift) = (svg::colour(line), STAGGER * (line as f64 - (lines - 1) as f64 / 2.0));
        let rows = table.rows.iter().skip(line).step_by(lines).enumerate();
        let bars =
            rows.filter_map(|(column, row)| Some(bar(row)?.map(|it| DVec2::new(x(column) + shift, y(it)))));
        writeln!(out, r#"<g stroke="{colour}" fill="{colour}" stroke-width="2">"#)?;
        writeln!(out, "{}", svg::through("polyline", "path", bars.clone().map(|[_, mean, _]| mean)))?;
        for [low, mean, high] in bars {
            writeln!(
                out,
                "{}{}",
                svg::through("polyline", "path", [low, high].into_iter()),
                svg::circle("", mean, 3.0)
            )?;
        }
        writeln!(out, "</g>")?;
        let others = table.variables.iter().zip(&table.rows[line].values).skip(1);
        let name: Vec<_> = others.map(|(variable, value)| format!("{} = {value}", variable.path)).collect();
        let y = legend + PITCH * line as f64;
        writeln!(
            out,
            r#"<text x="{}" y="{y}" style="fill: {colour}">{}</text>"#,
            CORNER.x,
            Text(&name.join(", "))
        )?;
    }
    writeln!(out, "</svg>")?;
    out.flush()
}
