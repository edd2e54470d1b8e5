//! The chart of the census, with the nearest Lotka-Volterra curves dashed. Each group has a scale of its own.

use bevy::prelude::*;

use super::{
    panel::Panel,
    parts::{grouped, label, pill},
    sketch::{Pen, Sketch},
    species::title,
};
use crate::{
    census::{Census, INTERVAL},
    theme::{self, GAP},
};

const HEIGHT: f32 = 104.0;
/// The chart starts with room for this many intervals, and then squeezes more in.
const LEAST_STEPS: usize = 60;
const COLOURS: [Color; 4] =
    [Color::srgb_u8(240, 226, 192), theme::ALARM, theme::ACCENT, Color::srgb_u8(167, 139, 250)];

/// The node that shows the picture, and the size that it was last drawn at.
#[derive(Component, Default)]
struct Picture(UVec2);

/// Text that follows the census. A number is a group's place in it.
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

pub fn add(mut commands: Commands, panel: Single<Entity, With<Panel>>, census: Res<Census>) {
    let line = Node {
        flex_wrap: FlexWrap::Wrap,
        flex_shrink: 0.0,
        align_items: AlignItems::Center,
        margin: px(5).vertical(),
        ..default()
    };
    let caption = |caption: Caption, colour: Color| (caption, label("", theme::SMALL_SIZE, colour));
    let places = 0..census.kinds.len();

    commands.spawn((line.clone(), ChildOf(*panel))).with_children(|key| {
        for place in places.clone() {
            key.spawn(pill(
                Node { width: px(14), height: px(3), margin: px(6).right(), ..default() },
                colour(place),
            ));
            key.spawn((
                caption(Caption::Count(place), theme::TEXT),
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
        for place in places {
            let spaced = Node { margin: UiRect { left: px(6), top: px(2), ..default() }, ..default() };
            frame.spawn((caption(Caption::Top(place), colour(place)), spaced));
        }
    });
    commands.spawn((
        Node { justify_content: JustifyContent::SpaceBetween, ..line },
        ChildOf(*panel),
        children![caption(Caption::Span, theme::MUTED), caption(Caption::Fit, theme::MUTED)],
    ));
}

fn colour(place: usize) -> Color {
    COLOURS[place % COLOURS.len()]
}

fn draw(
    census: Res<Census>,
    picture: Single<(&mut Picture, &mut ImageNode, &ComputedNode)>,
    mut captions: Query<(&Caption, &mut Text)>,
    mut images: ResMut<Assets<Image>>,
) {
    let (mut drawn, mut image, node) = picture.into_inner();
    let size = node.size().as_uvec2();
    if drawn.0 == size && !census.is_changed() || size.min_element() == 0 {
        drawn.0 = size;
        return;
    }
    let chart = Chart::of(&census);
    for (&caption, mut text) in &mut captions {
        text.set_if_neq(Text(chart.words(caption)));
    }
    (drawn.0, image.image) =
        (size, images.add(chart.sketch(size, node.inverse_scale_factor().recip()).into_image()));
}

struct Chart<'a> {
    census: &'a Census,
    fitted: Option<[(usize, Vec<f64>); 2]>,
    /// The number at the top of each group's scale.
    tops: Vec<f64>,
    /// How many intervals it spans.
    steps: usize,
}

impl<'a> Chart<'a> {
    fn of(census: &'a Census) -> Self {
        let peaks = census.kinds.iter().map(|kind| kind.counts.iter().copied().fold(1.0, f64::max));
        let steps = census.kinds.iter().map(|kind| kind.counts.len() - 1).fold(LEAST_STEPS, usize::max);
        Self { census, fitted: census.fitted(), tops: peaks.map(headroom).collect(), steps }
    }

    fn words(&self, caption: Caption) -> String {
        match caption {
            Caption::Count(place) => {
                let kind = &self.census.kinds[place];
                format!(
                    "{} {}",
                    title(&kind.group),
                    grouped(kind.counts.last().map_or(0, |&now| now as usize))
                )
            }
            Caption::Top(place) => grouped(self.tops[place] as usize),
            Caption::Span => format!("{} s", self.steps as u64 * INTERVAL.as_secs()),
            Caption::Fit if self.fitted.is_some() => "- - Lotka-Volterra fit".into(),
            Caption::Fit if self.census.has_food_chain() => "no cycle to fit yet".into(),
            Caption::Fit => String::new(),
        }
    }

    /// `scale` is the pixels in a logical one.
    fn sketch(&self, size: UVec2, scale: f32) -> Sketch {
        let mut sketch = Sketch::new(size, theme::SKY);
        let room = size.as_vec2() - 2.0 * scale;
        let point = |across: f32, up: f32| scale + room * Vec2::new(across, 1.0 - up);
        let pen = |colour: Color, width: f32| Pen { colour, width: width * scale, dash: None };
        for up in [0.0, 0.5, 1.0] {
            sketch.line(&[point(0.0, up), point(1.0, up)], pen(theme::EDGE, 1.0));
        }
        let mut plot = |place: usize, series: &[f64], pen: Pen| {
            let share = |count: f64| (count / self.tops[place]).min(2.0) as f32;
            let points = series
                .iter()
                .enumerate()
                .map(|(at, &count)| point(at as f32 / self.steps as f32, share(count)));
            sketch.line(&points.collect::<Vec<_>>(), pen);
        };
        for &(place, ref curve) in self.fitted.iter().flatten() {
            plot(place, curve, Pen { dash: Some(4.0 * scale), ..pen(colour(place).darker(0.15), 1.2) });
        }
        for (place, kind) in self.census.kinds.iter().enumerate() {
            plot(place, &kind.counts, pen(colour(place), 1.8));
        }
        sketch
    }
}

/// A round number far enough above `peak` to leave room for the scale's labels.
fn headroom(peak: f64) -> f64 {
    let step = 10_f64.powf(peak.log10().floor());
    (1.2 * peak / step).ceil() * step
}
