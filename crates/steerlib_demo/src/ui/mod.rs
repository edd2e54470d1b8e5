//! The panels: figures and buttons at the top, controls at the bottom where thumbs are.

pub(crate) mod banner;
mod button;
mod chart;
mod choice;
mod controls;
mod crowd;
mod debug;
mod overlays;
mod parts;
mod picker;
mod score;
mod sketch;
mod slider;
mod species;
mod status;
mod switch;
mod toolbar;
mod tools;

use bevy::prelude::*;

pub(crate) use picker::Menu;

use crate::{safe_area::KeepsSafe, theme::GAP};

/// A panel fills the width of a phone held upright, and grows no wider.
const PANEL_WIDTH: f32 = 390.0 - 2.0 * GAP;

pub(crate) fn plugin(app: &mut App) {
    app.add_plugins((button::plugin, choice::plugin, slider::plugin, switch::plugin))
        .add_plugins((status::plugin, toolbar::plugin, controls::plugin, score::plugin))
        .add_plugins((tools::plugin, crowd::plugin, overlays::plugin, chart::plugin, species::plugin))
        .add_systems(Startup, spawn);
}

fn spawn(mut commands: Commands) {
    let top = Node {
        flex_wrap: FlexWrap::Wrap,
        flex_shrink: 0.0,
        align_items: AlignItems::Start,
        justify_content: JustifyContent::SpaceBetween,
        row_gap: px(GAP / 2.0),
        column_gap: px(GAP / 2.0),
        ..default()
    };
    commands.spawn((
        Node {
            width: percent(100),
            height: percent(100),
            flex_direction: FlexDirection::Column,
            justify_content: JustifyContent::SpaceBetween,
            row_gap: px(GAP / 2.0),
            ..default()
        },
        KeepsSafe,
        Pickable::IGNORE,
        children![
            (top, Pickable::IGNORE, children![status::panel(controls::fold_switch()), toolbar::panel()]),
            controls::panel(),
        ],
    ));
}
