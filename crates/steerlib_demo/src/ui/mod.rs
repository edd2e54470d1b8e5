//! The panels: figures at the top, controls at the bottom where thumbs are.

mod controls;
mod parts;
mod slider;
mod status;
mod switch;

use bevy::prelude::*;

use crate::{scenes::Selection, theme::GAP};

/// The panels fill the width of a phone held upright, and grow no wider.
const COLUMN_WIDTH: f32 = 390.0;

pub(crate) fn plugin(app: &mut App) {
    app.add_plugins((slider::plugin, switch::plugin, status::plugin, controls::plugin))
        .add_systems(Startup, spawn);
}

fn spawn(mut commands: Commands, selection: Res<Selection>) {
    commands.spawn((
        Node {
            width: percent(100),
            max_width: px(COLUMN_WIDTH),
            height: percent(100),
            padding: px(GAP).all(),
            flex_direction: FlexDirection::Column,
            justify_content: JustifyContent::SpaceBetween,
            row_gap: px(GAP / 2.0),
            ..default()
        },
        Pickable::IGNORE,
        children![status::panel(controls::fold_switch()), controls::panel(&selection)],
    ));
}
