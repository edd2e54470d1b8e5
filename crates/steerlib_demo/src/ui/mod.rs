//! The panels: figures and buttons at the top, controls at the bottom where thumbs are.

pub(crate) mod banner;
mod button;
mod categories;
mod chart;
mod choice;
mod controls;
mod count;
mod crowd;
mod debug;
mod line_image;
mod overlays;
mod panel;
mod picker;
mod rules;
mod score;
mod scrolling;
mod slider;
mod species;
mod status;
mod switch;
mod toolbar;
mod tools;
mod widgets;

use bevy::{prelude::*, window::PrimaryWindow};

use crate::platform::safe_area::InSafeArea;
use crate::theme::{GAP, PANEL_WIDTH};

pub(crate) use picker::Menu;

/// In a window this tall, all the panels fit one above another, and leave the rest to the scene.
const TALL: f32 = 640.0;

/// Holds the figures and the toolbar.
#[derive(Component)]
struct Top;

pub(crate) fn plugin(app: &mut App) {
    app.add_plugins((button::plugin, choice::plugin, slider::plugin, switch::plugin))
        .add_plugins((status::plugin, toolbar::plugin, controls::plugin, score::plugin))
        .add_plugins((tools::plugin, crowd::plugin, overlays::plugin, chart::plugin, species::plugin))
        .add_observer(scrolling::drag)
        .add_systems(Startup, spawn)
        .add_systems(Update, stack);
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
        InSafeArea,
        Pickable::IGNORE,
        children![
            (Top, top, Pickable::IGNORE, children![status::panel(panel::hide_switch()), toolbar::panel()]),
            panel::panel(),
        ],
    ));
}

fn stack(window: Single<&Window, With<PrimaryWindow>>, top: Single<&mut Node, With<Top>>) {
    let widest = if window.height() >= TALL { px(PANEL_WIDTH) } else { Val::Auto };
    top.into_inner().map_unchanged(|node| &mut node.max_width).set_if_neq(widest);
}
