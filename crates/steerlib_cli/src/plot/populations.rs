//! Counts each group at evenly spaced ticks, and draws the numbers as SVG: a chart each, over one axis of time.

use super::canvas::{MARGIN, WIDTH};
use super::captions::{group_name, round_down, title};
use super::svg::{self, Text};
use crate::recorder::Recorder;
use crate::simulation::{Frame, Simulation};
use bevy::math::DVec2;
use std::io::{self, BufWriter, Write};

/// About one for each pixel, however long the run.
const MAX_STEPS: u64 = 1000;
const MAX_GROUPS: usize = 10;
/// The top-left corner of the first chart, and the size of each.
const CORNER: DVec2 = DVec2::new(MARGIN + 48.0, 116.0);
const SIZE: DVec2 = DVec2::new(WIDTH - MARGIN - CORNER.x, 200.0);
/// From the top of one chart to the top of the next.
const PITCH: f64 = SIZE.y + 64.0;

pub struct Populations {
    ticks: u64,
    stride: u64,
    /// Each time, and how many were in each group.
    counts: Vec<(f64, [u64; MAX_GROUPS])>,
}

impl Populations {
    /// For a run of this many `ticks`.
    pub fn new(ticks: u64) -> Self {
        Self { ticks, stride: ticks.div_ceil(MAX_STEPS).max(1), counts: Vec::new() }
    }

    fn chart(&self, out: &mut impl Write, group: usize, name: &str, seconds: f64) -> io::Result<()> {
        let series = self.counts.iter().map(|(time, counts)| DVec2::new(*time, counts[group] as f64));
        let numbers = || self.counts.iter().map(|(_, counts)| counts[group]);
        let [least, most, last] =
            [numbers().min(), numbers().max(), numbers().next_back()].map(Option::unwrap_or_default);
        let span = if seconds > 0.0 { seconds } else { 1.0 };
        let steps = DVec2::new(round_down(span / 6.0), round_down((most as f64 / 2.5).max(1.0)));
        let limits = DVec2::new(span, ((most as f64 / steps.y).floor() + 1.0) * steps.y);
        let place = |point: DVec2| SIZE * DVec2::new(point.x / limits.x, 1.0 - point.y / limits.y);
        let marks = |axis: usize| {
            (0..=(limits[axis] / steps[axis] + 1e-9) as u32).map(move |at| f64::from(at) * steps[axis])
        };

        writeln!(
            out,
            r#"<g transform="translate({})">"#,
            svg::Point(CORNER + DVec2::Y * PITCH * group as f64)
        )?;
        write!(out, r#"<text y="-10"><tspan class="name">{}</tspan>"#, Text(name))?;
        writeln!(out, " · {least} to {most}, ending at {last}</text>")?;
        writeln!(out, r#"<rect class="ground" width="{}" height="{}"/>"#, SIZE.x, SIZE.y)?;
        for time in marks(0) {
            let DVec2 { x, y } = place(DVec2::X * time);
            writeln!(out, r#"<path class="edge" d="M{x:.1},0V{y}"/>"#)?;
            writeln!(
                out,
                r#"<text x="{x:.1}" y="{}" text-anchor="middle">{} s</text>"#,
                y + 20.0,
                time as f32
            )?;
        }
        for number in marks(1) {
            let y = place(DVec2::Y * number).y;
            writeln!(out, r#"<path class="edge" d="M0,{y:.1}H{}"/>"#, SIZE.x)?;
            writeln!(out, r#"<text x="-8" y="{:.1}" text-anchor="end">{number}</text>"#, y + 4.5)?;
        }
        let line = svg::through("polyline", "path", series.map(place));
        writeln!(out, r#"<g stroke="{}" stroke-width="2">{line}</g></g>"#, svg::colour(group))
    }
}

impl Recorder for Populations {
    fn wants(&self, tick: u64) -> bool {
        tick.is_multiple_of(self.stride) || tick == self.ticks
    }

    fn record(&mut self, frame: &Frame, _: &mut dyn Write) -> io::Result<()> {
        let mut counts = [0; MAX_GROUPS];
        frame
            .agents
            .iter()
            .filter(|agent| agent.group < MAX_GROUPS)
            .for_each(|agent| counts[agent.group] += 1);
        self.counts.push((frame.time, counts));
        Ok(())
    }

    fn finish(&mut self, simulation: &mut Simulation, out: &mut dyn Write) -> io::Result<()> {
        let (groups, title) = (simulation.registry().groups(), title(simulation));
        let drawn = groups.len().min(MAX_GROUPS);
        let mut subtitle = format!("Agents in each group · seed {}", simulation.scenario().seed());
        if drawn < groups.len() {
            subtitle += &format!(" · {drawn} of {} groups", groups.len());
        }

        let out = &mut BufWriter::new(out);
        svg::begin(out, WIDTH, CORNER.y + PITCH * drawn as f64 - 16.0, &title)?;
        writeln!(out, r#"<text class="title" x="{MARGIN}" y="46">{}</text>"#, Text(&title))?;
        writeln!(out, r#"<text x="{MARGIN}" y="70">{subtitle}</text>"#)?;
        for (number, group) in groups[..drawn].iter().enumerate() {
            self.chart(out, number, &group_name(group), simulation.time())?;
        }
        writeln!(out, "</svg>")?;
        out.flush()
    }
}
