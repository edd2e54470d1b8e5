//! The switches for the overlays on a crowd, which outlast a change of scene.

use bevy::{
    prelude::*,
    ui::Checked,
    ui_widgets::{ValueChange, observe},
};
use bevy_steerlib::prelude::*;

use super::widgets::{label, row, set_visible};
use super::{panel::Panel, switch::switch};
use crate::{overrides::pedestrians::Solver, theme};

type Field = fn(&mut DebugDraw) -> &mut bool;

/// Each overlay's name, its field, and the model that it shows, if it is for only one.
const OVERLAYS: [(&str, Field, Option<CrowdModel>); 3] = [
    ("Density", |drawing| &mut drawing.density, None),
    ("Fields", |drawing| &mut drawing.floor_fields, Some(CrowdModel::FloorField)),
    ("Footprints", |drawing| &mut drawing.footprints, Some(CrowdModel::PersonalSpace)),
];

/// The densities in the heat map's key, in people per square metre.
const KEY: [u8; 6] = [1, 2, 3, 4, 5, 6];

/// A switch that is shown while anyone walks by this model.
#[derive(Component)]
struct Needs(CrowdModel);

#[derive(Component)]
struct Key;

pub fn plugin(app: &mut App) {
    app.add_systems(Update, (show_switches, show_key).after(add_switches));
}

/// A heat map that was left on covers any scene, so its switch has to be there too.
pub fn are_wanted(people: Query<(), With<Pedestrian>>, drawing: Res<DebugDraw>) -> bool {
    !people.is_empty() || drawing.density
}

pub fn add_switches(mut commands: Commands, panel: Single<Entity, With<Panel>>, drawing: Res<DebugDraw>) {
    let layout = Node {
        height: Val::Auto,
        flex_wrap: FlexWrap::Wrap,
        justify_content: JustifyContent::SpaceBetween,
        ..row()
    };
    let (switches, mut drawing) = (commands.spawn((layout, ChildOf(*panel))).id(), *drawing);
    for (name, field, model) in OVERLAYS {
        let set =
            move |on: On<ValueChange<bool>>, mut drawing: ResMut<DebugDraw>| *field(&mut drawing) = on.value;
        let mut switch = commands.spawn((switch(name, Val::Auto), observe(set), ChildOf(switches)));
        switch.insert_if(Checked, || *field(&mut drawing));
        if let Some(model) = model {
            switch.insert(Needs(model));
        }
    }
    commands
        .spawn((Key, Node { height: px(18), column_gap: px(2), ..row() }, ChildOf(*panel)))
        .with_children(fill_key);
}

fn fill_key(key: &mut ChildSpawnerCommands) {
    for density in KEY {
        let chip = Node {
            flex_grow: 1.0,
            justify_content: JustifyContent::Center,
            border_radius: BorderRadius::all(px(4)),
            ..default()
        };
        let colour = DebugDraw::color_of_density(density.into());
        let ink = if colour.luminance() > 0.3 { theme::SKY } else { theme::TEXT };
        key.spawn((
            chip,
            BackgroundColor(colour),
            children![label(density.to_string(), theme::SMALL_SIZE, ink)],
        ));
    }
    key.spawn((label(" people per sq m", theme::SMALL_SIZE, theme::MUTED), TextLayout::no_wrap()));
}

fn show_switches(mut switches: Query<(&Needs, &mut Node)>, people: Query<&Pedestrian>) {
    for (&Needs(model), node) in &mut switches {
        set_visible(node, people.iter().any(|pedestrian| Solver::of(pedestrian) == Solver::Model(model)));
    }
}

fn show_key(key: Single<&mut Node, With<Key>>, drawing: Res<DebugDraw>) {
    set_visible(key.into_inner(), drawing.density);
}
