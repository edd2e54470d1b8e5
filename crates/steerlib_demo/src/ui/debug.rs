//! The switch for the plugin's debug drawing, which outlasts a change of scene.

use bevy::{
    prelude::*,
    ui::Checked,
    ui_widgets::{ValueChange, observe},
};
use bevy_steerlib::prelude::*;

use super::switch::switch;

/// Adds the switch to `row`, set as `drawing` is.
pub fn add_switch(row: &mut ChildSpawnerCommands, drawing: &DebugDraw) {
    let set = |on: On<ValueChange<bool>>, mut drawing: ResMut<DebugDraw>| drawing.all = on.value;
    row.spawn((switch("Debug", Val::Auto), observe(set))).insert_if(Checked, || drawing.all);
}
