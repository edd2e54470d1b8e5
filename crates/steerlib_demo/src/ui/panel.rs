//! The panel that holds the controls, and what its rows have in common.

use std::ops::RangeInclusive;

use bevy::{
    prelude::*,
    ui::Checked,
    ui_widgets::{ScrollArea, ValueChange, observe},
};

use super::switch::switch;
use super::widgets::{PADDING, card, label};
use crate::theme::{self, PANEL_WIDTH};
use crate::view::camera::OccludesScene;

/// The width of the names, which lines the sliders up.
pub const NAME_WIDTH: Val = Val::Px(118.0);

#[derive(Component)]
pub struct Panel;

/// The panel, which scrolls in a window too short for it.
pub fn panel() -> impl Bundle {
    let layout = Node {
        max_width: px(PANEL_WIDTH),
        padding: PADDING,
        flex_direction: FlexDirection::Column,
        overflow: Overflow::scroll_y(),
        ..default()
    };
    (Panel, OccludesScene, ScrollArea, card(layout))
}

/// The switch that puts the panel away.
pub fn hide_switch() -> impl Bundle {
    let fold = |shown: On<ValueChange<bool>>, mut panel: Single<&mut Node, With<Panel>>| {
        panel.display = if shown.value { Display::Flex } else { Display::None };
    };
    (switch("Controls", Val::Auto), Checked, observe(fold))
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
