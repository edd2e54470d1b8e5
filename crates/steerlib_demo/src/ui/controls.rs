//! Fills the panel of controls. It offers only what the scene has.

use bevy::{
    prelude::*,
    ui::Checked,
    ui_widgets::{ValueChange, observe},
};
use bevy_steerlib::prelude::*;

use super::{
    chart,
    count::add_count,
    crowd, debug, overlays,
    panel::Panel,
    parts::{label, row},
    rules::{add_pace, add_rule},
    score, species,
    switch::switch,
    tools,
};
use crate::{census::has_life, lure::Effect, orders::Orderable, scenes::Playing, stress::Stress, theme};

pub fn plugin(app: &mut App) {
    let rules = (add_rule::<Separation>, add_rule::<Alignment>, add_rule::<Cohesion>).chain();
    let walking = (crowd::add_chooser, crowd::add_speed).chain().run_if(any_with_component::<Pedestrian>);
    let overlays = overlays::add_switches.run_if(overlays::are_wanted);
    let living = (chart::add, species::add_tabs, species::add_pages).chain().run_if(has_life);
    // Living groups have numbers of their own, and a phone has no room for the rules as well.
    let pace =
        add_pace.run_if(not(any_with_component::<Pedestrian>)).run_if(not(any_with_component::<Alignment>));
    let flocking = (add_count, pace, rules).chain().run_if(not(has_life));
    // A stress test offers nothing that would change its result.
    let tested = resource_exists::<Stress>;
    let settings = (living, walking, flocking, overlays, add_switches).chain().run_if(not(tested));
    let refill = (clear, add_hint, score::add.run_if(tested), settings).chain();
    app.add_systems(Update, refill.run_if(resource_exists_and_changed::<Playing>));
}

fn clear(mut commands: Commands, panel: Single<Entity, With<Panel>>) {
    commands.entity(*panel).despawn_children();
}

fn add_hint(mut commands: Commands, panel: Single<Entity, With<Panel>>, playing: Res<Playing>) {
    let Some(hint) = playing.scenario.description() else { return };
    commands.entity(*panel).with_child((
        label(hint.to_owned(), theme::SMALL_SIZE, theme::MUTED),
        Node { margin: UiRect { top: px(6), bottom: px(2), ..default() }, flex_shrink: 0.0, ..default() },
    ));
}

fn add_switches(
    mut commands: Commands,
    panel: Single<Entity, With<Panel>>,
    effect: Res<Effect>,
    orderable: Orderable,
    drawing: Res<DebugDraw>,
) {
    // A finger has no right button, so this stands in for one.
    let choose = |scatter: On<ValueChange<bool>>, mut effect: ResMut<Effect>| {
        *effect = if scatter.value { Effect::Scatter } else { Effect::Attract };
    };
    let ends = Node { justify_content: JustifyContent::SpaceBetween, ..row() };
    commands.spawn((ends, ChildOf(*panel))).with_children(|row| {
        if orderable.get() {
            tools::add_buttons(row);
        } else {
            row.spawn((switch("Scatter on touch", Val::Auto), observe(choose)))
                .insert_if(Checked, || *effect == Effect::Scatter);
        }
        debug::add_switch(row, &drawing);
    });
}
