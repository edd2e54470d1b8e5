//! The style of Bevy's slider, with its value written beside it.

use std::ops::RangeInclusive;

use bevy::{
    prelude::*,
    ui_widgets::{
        Slider, SliderOrientation, SliderRange, SliderThumb, SliderValue, TrackClick, observe,
        slider_self_update,
    },
};

use super::widgets::{label, pill, row};
use crate::theme::{self, TOUCH};

const THUMB: f32 = 18.0;
const RAIL: f32 = 4.0;

/// The part of the rail that the thumb has passed.
#[derive(Component)]
struct Fill;

/// Formats the value of the slider beside it.
#[derive(Component)]
struct Readout(Box<dyn Fn(f32) -> String + Send + Sync>);

pub fn plugin(app: &mut App) {
    app.add_systems(Update, show_value);
}

/// A slider that takes the rest of a row. `extras` goes on the entity that reports `ValueChange<f32>`.
pub fn slider(
    value: f32,
    range: RangeInclusive<f32>,
    format: impl Fn(f32) -> String + Send + Sync + 'static,
    extras: impl Bundle,
) -> impl Bundle {
    let thumb = Node {
        position_type: PositionType::Absolute,
        right: px(-THUMB / 2.0),
        top: px((RAIL - THUMB) / 2.0),
        width: px(THUMB),
        height: px(THUMB),
        ..default()
    };
    let track = (
        Node { flex_grow: 1.0, min_width: px(TOUCH), padding: px(THUMB / 2.0).horizontal(), ..row() },
        Slider { track_click: TrackClick::Snap, orientation: SliderOrientation::Horizontal },
        SliderValue(value),
        SliderRange::from_range(range),
        observe(slider_self_update),
        extras,
        children![(
            pill(Node { flex_grow: 1.0, height: px(RAIL), ..default() }, theme::EDGE),
            children![(
                Fill,
                pill(Node::default(), theme::ACCENT),
                children![(SliderThumb, pill(thumb, theme::TEXT))],
            )],
        )],
    );
    let readout = (
        Node { width: px(56), justify_content: JustifyContent::End, ..row() },
        children![(
            Readout(Box::new(format)),
            label("", theme::BODY_SIZE, theme::TEXT),
            TextLayout::no_wrap()
        )],
    );
    (Node { flex_grow: 1.0, ..row() }, children![track, readout])
}

fn show_value(
    sliders: Query<(&SliderValue, &SliderRange, &ChildOf), Changed<SliderValue>>,
    children: Query<&Children>,
    mut fills: Query<&mut Node, With<Fill>>,
    mut readouts: Query<(&mut Text, &Readout)>,
) {
    for (&SliderValue(value), range, holder) in &sliders {
        for part in children.iter_descendants(holder.parent()) {
            if let Ok(mut fill) = fills.get_mut(part) {
                fill.width = percent(100.0 * range.thumb_position(range.clamp(value)));
            }
            if let Ok((mut text, Readout(format))) = readouts.get_mut(part) {
                text.0 = format(value);
            }
        }
    }
}
