//! Line charts of our figures beside the references.

use super::sample::Sample;
use plotters::{element::DashedPathElement, prelude::*};
use std::error::Error;

const SIZE: (u32, u32) = (720, 400);

/// The strip on the right that holds the legend, clear of the lines.
const LEGEND_WIDTH: u32 = 150;

/// Okabe and Ito's colours, which stay apart for the colour-blind.
const OURS: [RGBColor; 4] =
    [RGBColor(0, 114, 178), RGBColor(230, 159, 0), RGBColor(0, 158, 115), RGBColor(204, 121, 167)];
const REFERENCES: [RGBColor; 2] = [BLACK, RGBColor(150, 150, 150)];

pub struct Chart {
    pub x_label: &'static str,
    pub y_label: &'static str,
    /// Whether each step along x multiplies it by ten.
    pub is_logarithmic: bool,
    ours: Vec<Line>,
    references: Vec<Line>,
}

struct Line {
    name: String,
    /// Each is x, y and the spread of y.
    points: Vec<(f64, f64, f64)>,
}

impl Chart {
    pub fn new(x_label: &'static str, y_label: &'static str) -> Self {
        Self { x_label, y_label, is_logarithmic: false, ours: Vec::new(), references: Vec::new() }
    }

    /// Adds a solid line through the means, with bars for the spreads. It leaves out unfinished samples.
    pub fn measured(&mut self, name: impl Into<String>, xs: impl IntoIterator<Item = f64>, ys: &[Sample]) {
        let points = xs.into_iter().zip(ys).map(|(x, y)| (x, y.mean(), y.spread()));
        self.ours
            .push(Line { name: name.into(), points: points.filter(|point| point.1.is_finite()).collect() });
    }

    /// Adds a dashed line.
    pub fn reference(&mut self, name: impl Into<String>, points: impl IntoIterator<Item = (f64, f64)>) {
        let points = points.into_iter().map(|(x, y)| (x, y, 0.0)).collect();
        self.references.push(Line { name: name.into(), points });
    }

    pub fn svg(&self) -> Result<String, Box<dyn Error>> {
        let mut svg = String::new();
        self.draw(SVGBackend::with_string(&mut svg, SIZE))?;
        Ok(svg)
    }

    fn draw(&self, backend: SVGBackend) -> Result<(), Box<dyn Error>> {
        let points = self.ours.iter().chain(&self.references).flat_map(|line| &line.points);
        let place = |x: f64| if self.is_logarithmic { x.log10() } else { x };
        let (left, right) = extent(points.clone().map(|point| place(point.0)));
        let (bottom, top) = extent(points.flat_map(|&(_, y, spread)| [0.0, y - spread, y + spread]));
        let margin = 0.04 * (right - left);

        let canvas = backend.into_drawing_area();
        canvas.fill(&WHITE)?;
        let (plot, legend) = canvas.split_horizontally(SIZE.0 - LEGEND_WIDTH);
        let font = ("sans-serif", 16).into_font();
        let mut chart = ChartBuilder::on(&plot)
            .margin(14)
            .x_label_area_size(44)
            .y_label_area_size(56)
            .build_cartesian_2d(left - margin..right + margin, bottom..1.08 * top)?;
        let power = |x: &f64| format!("{:.0}", 10_f64.powf(*x));
        let mut mesh = chart.configure_mesh();
        if self.is_logarithmic {
            mesh.x_labels((right - left) as usize + 2).x_label_formatter(&power);
        }
        mesh.max_light_lines(0)
            .bold_line_style(BLACK.mix(0.08))
            .label_style(font.clone())
            .x_desc(self.x_label)
            .y_desc(self.y_label)
            .draw()?;

        let references = self.references.iter().zip(REFERENCES.iter().cycle()).map(|line| (line, true));
        let ours = self.ours.iter().zip(OURS.iter().cycle()).map(|line| (line, false));
        for (((line, colour), is_dashed), row) in references.chain(ours).zip(1..) {
            let (stroke, y) = (colour.stroke_width(2), 24 * row);
            let path = line.points.iter().map(|&(x, y, _)| (place(x), y));
            if is_dashed {
                chart.draw_series(DashedLineSeries::new(path, 7, 5, stroke))?;
                legend.draw(&DashedPathElement::new([(0, y), (20, y)], 7, 5, stroke))?;
            } else {
                chart.draw_series(LineSeries::new(path, stroke))?;
                chart.draw_series(line.points.iter().map(|&(x, y, spread)| {
                    ErrorBar::new_vertical(place(x), y - spread, y, y + spread, colour.filled(), 7)
                }))?;
                legend.draw(&PathElement::new([(0, y), (20, y)], stroke))?;
            }
            legend.draw(&Text::new(line.name.as_str(), (26, y - 5), font.clone()))?;
        }
        Ok(canvas.present()?)
    }
}

/// The least and the most of `values`, moved apart if there is nothing between them.
fn extent(values: impl Iterator<Item = f64> + Clone) -> (f64, f64) {
    let least = values.clone().reduce(f64::min).unwrap_or(0.0);
    (least, values.reduce(f64::max).filter(|&most| most > least).unwrap_or(least + 1.0))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_chart_of_runs_that_never_finished_still_has_its_legend() {
        let mut chart = Chart::new("Width", "Flow");
        chart.measured("Stuck", [1.0], &[Sample::from_iter([None])]);
        assert!(chart.svg().unwrap().contains("Stuck"));
    }
}
