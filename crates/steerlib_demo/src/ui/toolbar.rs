//! The buttons that choose, pause, step, fast-forward and reset the scene.

use bevy::{
    prelude::*,
    ui_widgets::{Activate, observe},
};

use super::{button::button, picker, widgets::card};
use crate::platform::lifecycle::{FastForward, LONGEST_FRAME};
use crate::scenes::Reset;
use crate::theme::{GAP, PANEL_WIDTH, TEXT};
use crate::view::camera::OccludesScene;

#[derive(Component)]
struct PauseButton;

pub fn plugin(app: &mut App) {
    app.add_systems(Update, show_pause);
}

/// The panel, which sits beside the figures if there is room, and otherwise under them.
pub fn panel() -> impl Bundle {
    let reset = |_: On<Activate>, mut commands: Commands| commands.trigger(Reset);
    (
        OccludesScene,
        card(Node {
            flex_basis: px(260),
            flex_grow: 1.0,
            max_width: px(PANEL_WIDTH),
            padding: px(GAP / 2.0).all(),
            column_gap: px(GAP / 2.0),
            ..default()
        }),
        children![
            (button("Scenes", TEXT), observe(picker::open)),
            (button("Pause", TEXT), PauseButton, observe(toggle_pause)),
            (button("Step", TEXT), observe(step)),
            (button("x1", TEXT), observe(toggle_fast_forward)),
            (button("Reset", TEXT), observe(reset)),
        ],
    )
}

fn toggle_pause(_: On<Activate>, mut time: ResMut<Time<Virtual>>) {
    if time.is_paused() { time.unpause() } else { time.pause() }
}

fn toggle_fast_forward(
    pressed: On<Activate>,
    mut fast_forward: ResMut<FastForward>,
    mut time: ResMut<Time<Virtual>>,
    parts: Query<&Children>,
    mut texts: Query<&mut Text>,
) -> Result {
    fast_forward.0 = !fast_forward.0;
    // The limit applies before the speed does. Half of it still keeps up at 30 frames a second.
    time.set_max_delta(if fast_forward.0 { LONGEST_FRAME / 2 } else { LONGEST_FRAME });
    texts.get_mut(parts.get(pressed.entity)?[0])?.0 = format!("x{}", fast_forward.speed());
    Ok(())
}

/// Pauses, and leaves the fixed clock owing exactly one tick.
fn step(_: On<Activate>, mut time: ResMut<Time<Virtual>>, mut fixed: ResMut<Time<Fixed>>) {
    time.pause();
    let tick = fixed.timestep();
    fixed.accumulate_overstep(tick);
}

fn show_pause(
    time: Res<Time<Virtual>>,
    parts: Single<&Children, With<PauseButton>>,
    mut texts: Query<&mut Text>,
) {
    let word = if time.is_paused() { "Play" } else { "Pause" };
    if let Ok(mut text) = texts.get_mut(parts[0])
        && text.0 != word
    {
        text.0 = word.into();
    }
}
