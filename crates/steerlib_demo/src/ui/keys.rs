//! Keys that work the controls.

use bevy::{
    input_focus::InputFocus,
    prelude::*,
    ui_widgets::{Activate, Checkbox, ToggleChecked},
};

/// What a desktop's panel says of them.
pub const HINT: &str = "Space pause   S step   F fast   R reset\n1 2 3 switch the rules   C controls";

/// The key that presses this button, or flips this switch.
#[derive(Component)]
pub struct Shortcut(pub KeyCode);

pub fn plugin(app: &mut App) {
    // A switch takes the focus when it is clicked, and the space bar would then flip it as well.
    let drop_focus = |mut focus: ResMut<InputFocus>| focus.clear();
    app.add_systems(Update, (press, drop_focus.run_if(|focus: Res<InputFocus>| focus.get().is_some())));
}

fn press(
    mut commands: Commands,
    keys: Res<ButtonInput<KeyCode>>,
    controls: Query<(Entity, &Shortcut, Has<Checkbox>)>,
) {
    use KeyCode::{AltLeft, AltRight, ControlLeft, ControlRight, SuperLeft, SuperRight};
    // Such combinations belong to the system or the browser.
    if keys.any_pressed([AltLeft, AltRight, ControlLeft, ControlRight, SuperLeft, SuperRight]) {
        return;
    }
    for (entity, _, is_switch) in controls.iter().filter(|(_, key, _)| keys.just_pressed(key.0)) {
        if is_switch {
            commands.trigger(ToggleChecked { entity });
        } else {
            commands.trigger(Activate { entity });
        }
    }
}
