//! The buttons that choose what a press does on a tile map.

use bevy::{
    prelude::*,
    ui_widgets::{Activate, observe},
};

use super::button::button;
use crate::{orders::Tool, theme};

#[derive(Component)]
struct Chooses(Tool);

pub fn plugin(app: &mut App) {
    app.add_systems(Update, show_choice);
}

/// Adds a button for each tool to `row`.
pub fn add_buttons(row: &mut ChildSpawnerCommands) {
    for (name, tool) in [("Send", Tool::Send), ("Draw", Tool::Draw), ("Erase", Tool::Erase)] {
        let choose = move |_: On<Activate>, mut chosen: ResMut<Tool>| *chosen = tool;
        row.spawn((button(name, theme::MUTED), Chooses(tool), observe(choose)));
    }
}

fn show_choice(chosen: Res<Tool>, buttons: Query<(Entity, Ref<Chooses>, &Children)>, mut commands: Commands) {
    for (button, chooses, parts) in &buttons {
        if chosen.is_changed() || chooses.is_added() {
            let (text, ring) = if chooses.0 == *chosen {
                (theme::ACCENT, theme::ACCENT)
            } else {
                (theme::MUTED, Color::NONE)
            };
            commands.entity(button).try_insert(Outline::new(px(1.5), px(-1.5), ring));
            commands.entity(parts[0]).try_insert(TextColor(text));
        }
    }
}
