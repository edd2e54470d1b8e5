//! The controls of a scene with living groups: a tab for each, with its number, cap and life span.

use std::ops::RangeInclusive;

use bevy::{
    prelude::*,
    ui_widgets::{Activate, ValueChange, observe},
};
use bevy_steerlib::prelude::*;

use super::{
    choice::{Chosen, choice},
    panel::{Panel, name},
    parts::{grouped, reveal, row},
    slider::slider,
};
use crate::{
    census::{Census, Kind},
    scenes::{Opened, Playing},
    terms::{Living, Terms},
};

/// A slider reaches this many times the scene's own value.
const REACH: f32 = 3.0;
/// It reaches at least this far, so that a lone animal can be given company.
const LEAST_REACH: f32 = 20.0;

/// The place in the census of the group whose sliders are on show.
#[derive(Resource, Default)]
struct Open(usize);

#[derive(Component)]
struct Tab(usize);

#[derive(Component)]
struct Page(usize);

pub fn plugin(app: &mut App) {
    app.init_resource::<Open>()
        .add_observer(|_: On<Opened>, mut open: ResMut<Open>| *open = default())
        .add_systems(Update, show_open.after(add_pages));
}

/// What a group is called on screen.
pub fn title(group: &Group) -> &str {
    if group.name().is_empty() { "unnamed" } else { group.name() }
}

pub fn add_tabs(mut commands: Commands, panel: Single<Entity, With<Panel>>, census: Res<Census>) {
    if census.kinds.len() < 2 {
        return;
    }
    let layout =
        Node { height: Val::Auto, flex_wrap: FlexWrap::Wrap, column_gap: px(4), row_gap: px(4), ..row() };
    commands.spawn((layout, ChildOf(*panel))).with_children(|row| {
        for (place, kind) in census.kinds.iter().enumerate() {
            let choose = move |_: On<Activate>, mut open: ResMut<Open>| open.0 = place;
            row.spawn((choice(title(&kind.group)), Tab(place), observe(choose)));
        }
    });
}

pub fn add_pages(
    mut commands: Commands,
    panel: Single<Entity, With<Panel>>,
    census: Res<Census>,
    living: Res<Living>,
    playing: Res<Playing>,
) {
    for (place, Kind { group, written, .. }) in census.kinds.iter().enumerate() {
        let terms = living.0.get(group).copied().unwrap_or_default();
        let layout = Node { flex_direction: FlexDirection::Column, flex_shrink: 0.0, ..default() };
        let mut page = commands.spawn((Page(place), layout, ChildOf(*panel)));
        let mut add =
            |label: &'static str, value: f32, usual: f32, unit: &'static str, set: fn(&mut Terms, f32)| {
                let (title, group) = (Name::new(format!("{} {label} slider", title(group))), group.clone());
                let change = move |to: On<ValueChange<f32>>, mut living: ResMut<Living>| {
                    set(living.0.entry(group.clone()).or_default(), to.value.round());
                };
                let words = move |value: f32| grouped(value.round() as usize) + unit;
                let slider = slider(value, range(usual, value), words, (title, observe(change)));
                page.with_child((row(), children![name(label), slider]));
            };

        if let (Some(count), Some(usual)) =
            (playing.scenario.count(group.name()), playing.written.count(group.name()))
        {
            add("Number on reset", count as f32, usual as f32, "", |terms, to| {
                terms.start = Some(to as usize)
            });
        }
        let (cap, span) = (terms.cap.unwrap_or(written.cap), terms.life_span.unwrap_or(written.life_span));
        add("Cap", cap as f32, written.cap as f32, "", |terms, to| terms.cap = Some(to as u32));
        add("Life span", span, written.life_span, " s", |terms, to| terms.life_span = Some(to));
    }
}

fn range(usual: f32, value: f32) -> RangeInclusive<f32> {
    1.0..=(REACH * usual).clamp(LEAST_REACH, f32::MAX).max(value)
}

fn show_open(open: Res<Open>, mut tabs: Query<(&Tab, &mut Chosen)>, mut pages: Query<(&Page, &mut Node)>) {
    for (tab, mut chosen) in &mut tabs {
        chosen.set_if_neq(Chosen(tab.0 == open.0));
    }
    for (page, node) in &mut pages {
        reveal(node, page.0 == open.0);
    }
}
