//! The controls of a scene with living groups: a tab for each, with its number, cap and life span.

use std::ops::RangeInclusive;

use bevy::{
    prelude::*,
    ui_widgets::{Activate, ValueChange, observe},
};
use bevy_steerlib::prelude::*;

use super::choice::{Chosen, choice};
use super::panel::{Panel, name};
use super::slider::slider;
use super::widgets::{row, set_visible, thousands};
use crate::scenes::{CurrentScene, GroupOverrides, LifeOverrides, Opened};
use crate::stats::populations::{Population, Populations};

/// A slider reaches this many times the scene's own value.
const REACH: f32 = 3.0;
/// It reaches at least this far, so that a lone animal can be given company.
const MIN_REACH: f32 = 20.0;

/// The index of the group whose sliders are on show.
#[derive(Resource, Default)]
struct OpenTab(usize);

#[derive(Component)]
struct Tab(usize);

#[derive(Component)]
struct Page(usize);

pub fn plugin(app: &mut App) {
    app.init_resource::<OpenTab>()
        .add_observer(|_: On<Opened>, mut open: ResMut<OpenTab>| *open = default())
        .add_systems(Update, show_open.after(add_pages));
}

/// What a group is called on screen.
pub fn title(group: &Group) -> &str {
    if group.name().is_empty() { "unnamed" } else { group.name() }
}

pub fn add_tabs(mut commands: Commands, panel: Single<Entity, With<Panel>>, populations: Res<Populations>) {
    if populations.groups.len() < 2 {
        return;
    }
    let layout =
        Node { height: Val::Auto, flex_wrap: FlexWrap::Wrap, column_gap: px(4), row_gap: px(4), ..row() };
    commands.spawn((layout, ChildOf(*panel))).with_children(|row| {
        for (index, series) in populations.groups.iter().enumerate() {
            let choose = move |_: On<Activate>, mut open: ResMut<OpenTab>| open.0 = index;
            row.spawn((choice(title(&series.group)), Tab(index), observe(choose)));
        }
    });
}

pub fn add_pages(
    mut commands: Commands,
    panel: Single<Entity, With<Panel>>,
    populations: Res<Populations>,
    overrides: Res<LifeOverrides>,
    scene: Res<CurrentScene>,
) {
    for (index, Population { group, original, .. }) in populations.groups.iter().enumerate() {
        let values = overrides.0.get(group).copied().unwrap_or_default();
        let layout = Node { flex_direction: FlexDirection::Column, flex_shrink: 0.0, ..default() };
        let mut page = commands.spawn((Page(index), layout, ChildOf(*panel)));
        let mut add = |label: &'static str,
                       value: f32,
                       usual: f32,
                       unit: &'static str,
                       set: fn(&mut GroupOverrides, f32)| {
            let (title, group) = (Name::new(format!("{} {label} slider", title(group))), group.clone());
            let change = move |to: On<ValueChange<f32>>, mut overrides: ResMut<LifeOverrides>| {
                set(overrides.0.entry(group.clone()).or_default(), to.value.round());
            };
            let format = move |value: f32| thousands(value.round() as usize) + unit;
            let slider = slider(value, range(usual, value), format, (title, observe(change)));
            page.with_child((row(), children![name(label), slider]));
        };

        if let (Some(count), Some(usual)) =
            (scene.scenario.count(group.name()), scene.original.count(group.name()))
        {
            add("Number on reset", count as f32, usual as f32, "", |values, to| {
                values.start = Some(to as usize)
            });
        }
        let (cap, span) =
            (values.cap.unwrap_or(original.cap), values.life_span.unwrap_or(original.life_span));
        add("Cap", cap as f32, original.cap as f32, "", |values, to| values.cap = Some(to as u32));
        add("Life span", span, original.life_span, " s", |values, to| values.life_span = Some(to));
    }
}

fn range(usual: f32, value: f32) -> RangeInclusive<f32> {
    1.0..=(REACH * usual).clamp(MIN_REACH, f32::MAX).max(value)
}

fn show_open(open: Res<OpenTab>, mut tabs: Query<(&Tab, &mut Chosen)>, mut pages: Query<(&Page, &mut Node)>) {
    for (tab, mut chosen) in &mut tabs {
        chosen.set_if_neq(Chosen(tab.0 == open.0));
    }
    for (page, node) in &mut pages {
        set_visible(node, page.0 == open.0);
    }
}
