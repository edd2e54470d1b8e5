//! The panel that holds the controls, and what its rows have in common.

use std::ops::RangeInclusive;

use bevy::{prelude::*, ui_widgets::ScrollArea};

use super::widgets::label;
use crate::theme::{self, GAP};

/// The width of the names, which lines the sliders up.
pub const NAME_WIDTH: Val = Val::Px(118.0);
/// Beside the rows, which have room of their own above and below.
pub const PADDING: UiRect = UiRect::horizontal(Val::Px(GAP + 2.0));

#[derive(Component)]
pub struct Panel;

/// The panel, which scrolls in a window too short for it.
pub fn panel() -> impl Bundle {
    let layout = Node {
        padding: PADDING,
        flex_direction: FlexDirection::Column,
        overflow: Overflow::scroll_y(),
        ..default()
    };
    (Panel, ScrollArea, layout)
}

/// The name in front of a slider.
pub fn name(text: &'static str) -> impl Bundle {
    (
        label(text, theme::BODY_SIZE, theme::TEXT),
        TextLayout::no_wrap(),
        Node { width: NAME_WIDTH, flex_shrink: 0.0, ..default() },
    )
}

/// `range`, stretched in whole steps to take in `value`.
pub fn widened(range: RangeInclusive<f32>, value: f32) -> RangeInclusive<f32> {
    range.start().min(value.floor())..=range.end().max(value.ceil())
}
