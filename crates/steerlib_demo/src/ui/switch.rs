//! The style of Bevy's checkbox: a sliding switch with a name.

use bevy::{
    prelude::*,
    ui::Checked,
    ui_widgets::{Checkbox, checkbox_self_update, observe},
};

use super::widgets::{label, pill, row};
use crate::theme;

/// The track that a switch's knob slides in.
#[derive(Component)]
struct Track;

pub fn plugin(app: &mut App) {
    app.add_systems(Update, show_state);
}

/// A switch that reports `ValueChange<bool>`. It is on while it has [`Checked`].
pub fn switch(name: &str, width: Val) -> impl Bundle + use<> {
    let track = Node { width: px(28), height: px(16), padding: px(2).all(), flex_shrink: 0.0, ..default() };
    let knob = Node { width: px(12), height: px(12), ..default() };
    (
        Node { width, ..row() },
        Checkbox,
        Name::new(format!("{name} switch")),
        observe(checkbox_self_update),
        children![
            (Track, pill(track, theme::DIM), children![pill(knob, theme::SKY)]),
            (label(name.to_owned(), theme::BODY_SIZE, theme::TEXT), TextLayout::no_wrap()),
        ],
    )
}

fn show_state(
    switches: Query<Has<Checked>, With<Checkbox>>,
    mut tracks: Query<(&ChildOf, &mut Node, &mut BackgroundColor), With<Track>>,
) {
    for (switch, node, mut background) in &mut tracks {
        let (side, colour) = match switches.get(switch.parent()) {
            Ok(true) => (JustifyContent::End, theme::ACCENT),
            _ => (JustifyContent::Start, theme::DIM),
        };
        node.map_unchanged(|node| &mut node.justify_content).set_if_neq(side);
        background.set_if_neq(BackgroundColor(colour));
    }
}
