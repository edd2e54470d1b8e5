//! The buttons that choose, pause, step, fast-forward and reset the scene.

use bevy::{
    prelude::*,
    ui_widgets::{Activate, observe},
};

use super::{button::button, keys::Shortcut, picker};
use crate::platform::lifecycle::{FastForward, LONGEST_FRAME};
use crate::scenes::Reset;
use crate::theme::{GAP, TEXT};

#[derive(Component)]
struct PauseButton;

pub fn plugin(app: &mut App) {
    app.add_systems(Update, show_pause);
}

pub fn row() -> impl Bundle {
    let reset = |_: On<Activate>, mut commands: Commands| commands.trigger(Reset);
    (
        Node { flex_shrink: 0.0, padding: px(GAP / 2.0).all(), column_gap: px(GAP / 2.0), ..default() },
        children![
            (button("Scenes", TEXT), observe(picker::open)),
            (button("Pause", TEXT), Shortcut(KeyCode::Space), PauseButton, observe(toggle_pause)),
            (button("Step", TEXT), Shortcut(KeyCode::KeyS), observe(step)),
            (button("x1", TEXT), Shortcut(KeyCode::KeyF), observe(toggle_fast_forward)),
            (button("Reset", TEXT), Shortcut(KeyCode::KeyR), observe(reset)),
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
