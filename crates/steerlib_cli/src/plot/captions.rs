//! Draws what surrounds the map: the title, the scale bar and the legend.

use super::canvas::{Canvas, MARGIN, WIDTH};
use super::svg::{self, Text};
use super::{sampler::PathSampler, scenery::Feature};
use crate::simulation::Simulation;
use bevy::math::DVec2;
use bevy_steerlib::prelude::Group;
use std::io::{self, Write};

/// The most groups that the legend names.
const MAX_GROUPS: usize = 20;
const MAX_NAME_LETTERS: usize = 40;
const MAX_TITLE_LETTERS: usize = 64;
const ROW_HEIGHT: f64 = 26.0;
/// The room for a legend entry's symbol, and the room after its label.
const SYMBOL_WIDTH: f64 = 26.0;
/// A generous guess, because the viewer chooses the font.
const LETTER_WIDTH: f64 = 8.0;
const MAX_SCALE_BAR: f64 = 160.0;

pub struct Captions {
    title: String,
    subtitle: String,
    /// In world units and in pixels.
    scale_bar: (f64, f64),
    legend: Vec<(DVec2, Entry)>,
}

struct Entry {
    /// Elements round the origin.
    symbol: String,
    name: String,
    note: String,
}

impl Captions {
    pub fn new(simulation: &Simulation, paths: &PathSampler, features: &[Feature], canvas: &Canvas) -> Self {
        let units = round_down(MAX_SCALE_BAR / canvas.scale);
        let mut at = DVec2::new(MARGIN, canvas.corner.y + canvas.size.y + ROW_HEIGHT);
        let legend = entries(simulation, paths, features).into_iter().map(|entry| {
            if at.x + entry.width() > WIDTH {
                at = DVec2::new(MARGIN, at.y + ROW_HEIGHT);
            }
            let place = at;
            at.x += entry.width();
            (place, entry)
        });
        Self {
            title: title(simulation),
            subtitle: subtitle(simulation, paths, canvas),
            scale_bar: (units, units * canvas.scale),
            legend: legend.collect(),
        }
    }

    pub fn title(&self) -> &str {
        &self.title
    }

    /// Where the page ends.
    pub fn bottom(&self) -> f64 {
        self.legend.last().map_or(0.0, |(at, _)| at.y) + ROW_HEIGHT
    }

    pub fn draw(&self, out: &mut impl Write) -> io::Result<()> {
        writeln!(out, r#"<text class="title" x="{MARGIN}" y="46">{}</text>"#, Text(&self.title))?;
        writeln!(out, r#"<text x="{MARGIN}" y="70">{}</text>"#, self.subtitle)?;

        let ((units, pixels), right) = (self.scale_bar, WIDTH - MARGIN);
        let label = if units == 1.0 { "1 unit".into() } else { format!("{} units", units as f32) };
        writeln!(out, r#"<path class="scale" d="M{right},65v5h-{pixels:.1}v-5"/>"#)?;
        writeln!(out, r#"<text x="{:.1}" y="61" text-anchor="middle">{label}</text>"#, right - 0.5 * pixels)?;

        for (at, Entry { symbol, name, note }) in &self.legend {
            write!(out, r#"<g transform="translate({})">{symbol}"#, svg::Point(*at + DVec2::X * 9.0))?;
            write!(out, r#"<text x="17" y="4.5"><tspan class="name">{}</tspan>"#, Text(name))?;
            writeln!(out, " {note}</text></g>")?;
        }
        Ok(())
    }
}

impl Entry {
    fn key(symbol: String, note: &str) -> Self {
        Self {
            symbol: format!(r##"<g stroke="#8b9bb6" fill="#8b9bb6">{symbol}</g>"##),
            name: String::new(),
            note: note.into(),
        }
    }

    fn width(&self) -> f64 {
        // From here up are the East Asian scripts and the emoji, which are twice as wide.
        let columns = |letter: char| if letter >= '\u{2e80}' { 2.0 } else { 1.0 };
        2.0 * SYMBOL_WIDTH
            + LETTER_WIDTH * self.name.chars().chain(self.note.chars()).map(columns).sum::<f64>()
    }
}

fn entries(simulation: &Simulation, paths: &PathSampler, features: &[Feature]) -> Vec<Entry> {
    let groups = simulation.registry().groups();
    let named = groups.iter().zip(paths.group_sizes()).take(MAX_GROUPS).enumerate();
    let mut entries: Vec<_> = named
        .map(|(number, (group, size))| Entry {
            symbol: format!(r#"<path d="M-7,0h14" stroke="{}" stroke-width="4"/>"#, svg::colour(number)),
            name: group_name(group),
            note: format!("× {size}"),
        })
        .collect();
    if groups.len() > MAX_GROUPS {
        entries.push(Entry::key(String::new(), &format!("and {} more", groups.len() - MAX_GROUPS)));
    }
    entries.push(Entry::key(svg::circle("start", DVec2::ZERO, 3.0), "start"));
    entries.push(Entry::key(svg::end_mark(DVec2::ZERO, DVec2::X, 6.0), "end"));
    if features.iter().any(|feature| matches!(feature, Feature::Goal(_))) {
        entries.push(Entry::key(svg::goal_mark(DVec2::ZERO), "goal"));
    }
    if features.iter().any(|feature| matches!(feature, Feature::Region(_))) {
        entries.push(Entry::key(r#"<path class="region" d="M-8,0h17"/>"#.into(), "region"));
    }
    if features.iter().any(|feature| matches!(feature, Feature::Obstacle(_))) {
        entries.push(Entry::key(svg::circle("obstacle", DVec2::ZERO, 6.0), "obstacle"));
    }
    if features.iter().any(|feature| matches!(feature, Feature::RoughGround(_))) {
        entries.push(Entry::key(svg::circle("rough", DVec2::ZERO, 6.0), "rough ground"));
    }
    entries
}

pub fn title(simulation: &Simulation) -> String {
    let file = simulation.file().file_name().unwrap_or_default().to_string_lossy();
    shorten(simulation.scenario().title().unwrap_or(&file), MAX_TITLE_LETTERS)
}

pub fn group_name(group: &Group) -> String {
    if group.name().is_empty() { "(unnamed)".into() } else { shorten(group.name(), MAX_NAME_LETTERS) }
}

fn subtitle(simulation: &Simulation, paths: &PathSampler, canvas: &Canvas) -> String {
    let (drawn, agents) = (paths.trails().count() as u64, paths.group_sizes().sum::<u64>());
    let mut parts = vec![
        format!("{} s", (simulation.time() * 1e3).round() / 1e3),
        format!("seed {}", simulation.scenario().seed()),
        match agents {
            1 => "1 agent".into(),
            _ if drawn < agents => format!("{drawn} of {agents} agents"),
            _ => format!("{agents} agents"),
        },
    ];
    if canvas.wraps {
        parts.push("the edges wrap".into());
    }
    if paths.trails().any(|(_, trail)| trail.is_truncated) {
        parts.push("long paths show their last part".into());
    }
    parts.join(" · ")
}

/// The largest of 1, 2 or 5 times a power of ten that is no more than `limit`.
pub fn round_down(limit: f64) -> f64 {
    let power = 10_f64.powf(limit.log10().floor());
    [5.0, 2.0].into_iter().map(|digit| digit * power).find(|&length| length <= limit).unwrap_or(power)
}

fn shorten(text: &str, letters: usize) -> String {
    text.char_indices().nth(letters).map_or_else(|| text.into(), |(end, _)| format!("{}…", &text[..end]))
}
