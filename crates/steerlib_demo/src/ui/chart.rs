//! The chart of the populations, with the nearest Lotka-Volterra curves dashed. Each group has a scale of its own.

use bevy::prelude::*;

use super::line_image::{LineImage, Stroke};
use super::widgets::{label, pill, thousands};
use super::{panel::Panel, species::title};
use crate::stats::populations::{INTERVAL, Populations};
use crate::theme::{self, GAP};

const HEIGHT: f32 = 104.0;
/// The chart starts with room for this many intervals, and then squeezes more in.
const MIN_STEPS: usize = 60;
const COLOURS: [Color; 4] =
    [Color::srgb_u8(240, 226, 192), theme::ALARM, theme::ACCENT, Color::srgb_u8(167, 139, 250)];

/// The node that shows the picture, and the size that it was last drawn at.
#[derive(Component, Default)]
struct Picture(UVec2);

/// Text that follows the populations. A number is a group's index.
#[derive(Component, Clone, Copy)]
enum Caption {
    Count(usize),
    Top(usize),
    Span,
    Fit,
}

pub fn plugin(app: &mut App) {
    app.add_systems(Update, draw.after(add));
}

pub fn add(mut commands: Commands, panel: Single<Entity, With<Panel>>, populations: Res<Populations>) {
    let line = Node {
        flex_wrap: FlexWrap::Wrap,
        flex_shrink: 0.0,
        align_items: AlignItems::Center,
        margin: px(5).vertical(),
        ..default()
    };
    let caption = |caption: Caption, colour: Color| (caption, label("", theme::SMALL_SIZE, colour));
    let indices = 0..populations.groups.len();

    commands.spawn((line.clone(), ChildOf(*panel))).with_children(|key| {
        for index in indices.clone() {
            key.spawn(pill(
                Node { width: px(14), height: px(3), margin: px(6).right(), ..default() },
                colour(index),
            ));
            key.spawn((
                caption(Caption::Count(index), theme::TEXT),
                Node { margin: px(GAP).right(), ..default() },
            ));
        }
    });
    let frame = Node { height: px(HEIGHT), flex_shrink: 0.0, ..default() };
    let whole = Node {
        position_type: PositionType::Absolute,
        width: percent(100),
        height: percent(100),
        ..default()
    };
    commands.spawn((frame, ChildOf(*panel))).with_children(|frame| {
        let image = ImageNode::default().with_mode(NodeImageMode::Stretch);
        frame.spawn((Picture::default(), image, whole, Pickable::IGNORE));
        for index in indices {
            let spaced = Node { margin: UiRect { left: px(6), top: px(2), ..default() }, ..default() };
            frame.spawn((caption(Caption::Top(index), colour(index)), spaced));
        }
    });
    commands.spawn((
        Node { justify_content: JustifyContent::SpaceBetween, ..line },
        ChildOf(*panel),
        children![caption(Caption::Span, theme::MUTED), caption(Caption::Fit, theme::MUTED)],
    ));
}

fn colour(index: usize) -> Color {
    COLOURS[index % COLOURS.len()]
}

fn draw(
    populations: Res<Populations>,
    picture: Single<(&mut Picture, &mut ImageNode, &ComputedNode)>,
    mut captions: Query<(&Caption, &mut Text)>,
    mut images: ResMut<Assets<Image>>,
) {
    let (mut drawn, mut image, node) = picture.into_inner();
    let size = node.size().as_uvec2();
    if drawn.0 == size && !populations.is_changed() || size.min_element() == 0 {
        drawn.0 = size;
        return;
    }
    let chart = Chart::of(&populations);
    for (&caption, mut text) in &mut captions {
        text.set_if_neq(Text(chart.text(caption)));
    }
    (drawn.0, image.image) =
        (size, images.add(chart.image(size, node.inverse_scale_factor().recip()).into_image()));
}

struct Chart<'a> {
    populations: &'a Populations,
    fitted: Option<[(usize, Vec<f64>); 2]>,
    /// The number at the top of each group's scale.
    tops: Vec<f64>,
    /// How many intervals it spans.
    steps: usize,
}

impl<'a> Chart<'a> {
    fn of(populations: &'a Populations) -> Self {
        let peaks = populations.groups.iter().map(|series| series.counts.iter().copied().fold(1.0, f64::max));
        let steps =
            populations.groups.iter().map(|series| series.counts.len() - 1).fold(MIN_STEPS, usize::max);
        Self { populations, fitted: populations.fitted(), tops: peaks.map(headroom).collect(), steps }
    }

    fn text(&self, caption: Caption) -> String {
        match caption {
            Caption::Count(index) => {
                let series = &self.populations.groups[index];
                format!(
                    "{} {}",
                    title(&series.group),
                    thousands(series.counts.last().map_or(0, |&now| now as usize))
                )
            }
            Caption::Top(index) => thousands(self.tops[index] as usize),
            Caption::Span => format!("{} s", self.steps as u64 * INTERVAL.as_secs()),
            Caption::Fit if self.fitted.is_some() => "- - Lotka-Volterra fit".into(),
            Caption::Fit if self.populations.has_food_chain() => "no cycle to fit yet".into(),
            Caption::Fit => String::new(),
        }
    }

    /// `scale` is the pixels in a logical one.
    fn image(&self, size: UVec2, scale: f32) -> LineImage {
        let mut image = LineImage::new(size, theme::SKY);
        let room = size.as_vec2() - 2.0 * scale;
        let point = |across: f32, up: f32| scale + room * Vec2::new(across, 1.0 - up);
        let stroke = |colour: Color, width: f32| Stroke { colour, width: width * scale, dash: None };
        for up in [0.0, 0.5, 1.0] {
            image.line(&[point(0.0, up), point(1.0, up)], stroke(theme::EDGE, 1.0));
        }
        let mut plot = |index: usize, series: &[f64], stroke: Stroke| {
            let fraction = |count: f64| (count / self.tops[index]).min(2.0) as f32;
            let points = series
                .iter()
                .enumerate()
                .map(|(at, &count)| point(at as f32 / self.steps as f32, fraction(count)));
            image.line(&points.collect::<Vec<_>>(), stroke);
        };
        for &(index, ref curve) in self.fitted.iter().flatten() {
            plot(index, curve, Stroke { dash: Some(4.0 * scale), ..stroke(colour(index).darker(0.15), 1.2) });
        }
        for (index, series) in self.populations.groups.iter().enumerate() {
            plot(index, &series.counts, stroke(colour(index), 1.8));
        }
        image
    }
}

/// A round number far enough above `peak` to leave room for the scale's labels.
fn headroom(peak: f64) -> f64 {
    let step = 10_f64.powf(peak.log10().floor());
    (1.2 * peak / step).ceil() * step
}
