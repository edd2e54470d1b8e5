//! The buttons that choose what a press does on a tile map.

use bevy::{
    prelude::*,
    ui_widgets::{Activate, observe},
};

use super::choice::{Chosen, choice};
use crate::input::orders::Tool;

#[derive(Component)]
struct Chooses(Tool);

pub fn plugin(app: &mut App) {
    app.add_systems(Update, show_choice);
}

/// Adds a button for each tool to `row`.
pub fn add_buttons(row: &mut ChildSpawnerCommands) {
    for (name, tool) in [("Send", Tool::Send), ("Draw", Tool::Draw), ("Erase", Tool::Erase)] {
        let choose = move |_: On<Activate>, mut chosen: ResMut<Tool>| *chosen = tool;
        row.spawn((choice(name), Chooses(tool), observe(choose)));
    }
}

fn show_choice(tool: Res<Tool>, mut buttons: Query<(&Chooses, &mut Chosen)>) {
    for (chooses, mut chosen) in &mut buttons {
        chosen.set_if_neq(Chosen(chooses.0 == *tool));
    }
}
