//! The panel of controls, and what each one changes. It offers only what the scene has.

use std::ops::RangeInclusive;

use bevy::{
    prelude::*,
    ui::{Checked, Pressed},
    ui_widgets::{ScrollArea, SliderValue, ValueChange, observe},
};
use bevy_steerlib::prelude::*;

use super::{
    PANEL_WIDTH, chart, crowd, debug, overlays,
    parts::{PADDING, card, grouped, label, row},
    score,
    slider::slider,
    species,
    switch::switch,
    tools,
};
use crate::{
    camera::HidesScene,
    census::has_life,
    lure::Effect,
    orders::Orderable,
    scenes::{Playing, Selection},
    stress::Stress,
    theme,
    tuning::{Rule, Tuning},
};

/// The powers of ten that the count slider spans at least: 100 to 100,000 agents.
const COUNT_EXPONENTS: RangeInclusive<f32> = 2.0..=5.0;
/// What a weight slider spans at least.
const WEIGHTS: RangeInclusive<f32> = 0.0..=4.0;
/// The width of the names, which lines the sliders up.
const NAME_WIDTH: Val = Val::Px(118.0);

#[derive(Component)]
pub struct Panel;

pub fn plugin(app: &mut App) {
    let rules = (add_rule::<Separation>, add_rule::<Alignment>, add_rule::<Cohesion>).chain();
    let walking = (crowd::add_chooser, crowd::add_speed).chain().run_if(any_with_component::<Pedestrian>);
    let overlays = overlays::add_switches.run_if(overlays::are_wanted);
    let living = (chart::add, species::add_tabs, species::add_pages).chain().run_if(has_life);
    // Living groups have numbers of their own, and a phone has no room for the rules as well.
    let flocking = (add_count, rules).chain().run_if(not(has_life));
    // A stress test offers nothing that would change its result.
    let tested = resource_exists::<Stress>;
    let settings = (living, walking, flocking, overlays, add_switches).chain().run_if(not(tested));
    let refill = (clear, add_hint, score::add.run_if(tested), settings).chain();
    app.add_systems(Update, refill.run_if(resource_exists_and_changed::<Playing>));
}

/// The panel, which scrolls in a window too short for it.
pub fn panel() -> impl Bundle {
    let layout = Node {
        max_width: px(PANEL_WIDTH),
        padding: PADDING,
        flex_direction: FlexDirection::Column,
        overflow: Overflow::scroll_y(),
        ..default()
    };
    (Panel, HidesScene, ScrollArea, card(layout))
}

/// The switch that puts the panel away.
pub fn fold_switch() -> impl Bundle {
    let fold = |shown: On<ValueChange<bool>>, mut panel: Single<&mut Node, With<Panel>>| {
        panel.display = if shown.value { Display::Flex } else { Display::None };
    };
    (switch("Controls", Val::Auto), Checked, observe(fold))
}

/// The name in front of a slider.
pub fn name(text: &'static str) -> impl Bundle {
    (
        label(text, theme::BODY_SIZE, theme::TEXT),
        TextLayout::no_wrap(),
        Node { width: NAME_WIDTH, flex_shrink: 0.0, ..default() },
    )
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

fn add_count(mut commands: Commands, panel: Single<Entity, With<Panel>>, playing: Res<Playing>) {
    let (written, count) = (playing.written.crowd(), playing.scenario.crowd());
    if written == 0 {
        return;
    }
    let exponent = |count: usize| (count.max(1) as f32).log10();
    let start = exponent(count);
    // The scene's own count is shown exactly, although the slider gives round ones.
    let count_at = move |value: f32| if value == start { count } else { round_count(value) };
    // The scene restarts on release, and not at every step of a drag.
    let restart = move |released: On<Remove, Pressed>,
                        values: Query<&SliderValue>,
                        mut selection: ResMut<Selection>| {
        if let Ok(&SliderValue(value)) = values.get(released.entity)
            && value != start
        {
            selection.agents = Some(round_count(value));
        }
    };
    commands.entity(*panel).with_child((
        row(),
        children![
            name("Agents"),
            slider(
                start,
                widened(widened(COUNT_EXPONENTS, exponent(written)), start),
                move |value| grouped(count_at(value)),
                (Name::new("Agents slider"), observe(restart))
            ),
        ],
    ));
}

/// Ten to the power of `exponent`, to two significant figures.
fn round_count(exponent: f32) -> usize {
    let step = 10_usize.pow((exponent as u32).saturating_sub(1));
    (10_f32.powf(exponent) / step as f32).round() as usize * step
}

/// `range`, stretched in whole steps to take in `value`.
pub fn widened(range: RangeInclusive<f32>, value: f32) -> RangeInclusive<f32> {
    range.start().min(value.floor())..=range.end().max(value.ceil())
}

/// Where the agents differ, the slider starts at their mean.
fn add_rule<R: Rule>(mut commands: Commands, panel: Single<Entity, With<Panel>>, rules: Query<&R>) {
    if rules.is_empty() {
        return;
    }
    let weight =
        (rules.iter().map(|rule| f64::from(rule.weight())).sum::<f64>() / rules.count() as f64) as f32;
    let enable = |on: On<ValueChange<bool>>, mut tuning: ResMut<Tuning<R>>| tuning.enabled = Some(on.value);
    let weigh = |to: On<ValueChange<f32>>, mut tuning: ResMut<Tuning<R>>| tuning.weight = Some(to.value);
    let wiring = (Name::new(format!("{} slider", R::NAME)), observe(weigh));
    commands.spawn((row(), ChildOf(*panel))).with_children(|row| {
        row.spawn((switch(R::NAME, NAME_WIDTH), observe(enable)))
            .insert_if(Checked, || rules.iter().any(R::enabled));
        row.spawn(slider(weight, widened(WEIGHTS, weight), |weight| format!("{weight:.2}"), wiring));
    });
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
