//! The panel of controls, and what each one changes.

use std::ops::RangeInclusive;

use bevy::{
    prelude::*,
    ui::{Checked, Pressed},
    ui_widgets::{ScrollArea, SliderValue, ValueChange, observe},
};
use bevy_steerlib::prelude::*;

use super::{
    parts::{card, grouped, label, row},
    slider::slider,
    switch::switch,
};
use crate::{
    lure::Effect,
    scenes::Selection,
    theme,
    tuning::{Rule, Tuning},
};

/// The powers of ten that the count slider spans: 100 to 100,000 agents.
const COUNT_EXPONENTS: RangeInclusive<f32> = 2.0..=5.0;
const WEIGHTS: RangeInclusive<f32> = 0.0..=4.0;
/// The width of the names, which lines the sliders up.
const NAME_WIDTH: Val = Val::Px(118.0);

#[derive(Component)]
struct Panel;

#[derive(Component)]
struct Hint;

pub fn plugin(app: &mut App) {
    app.add_systems(Update, show_hint.run_if(resource_changed::<Selection>));
}

/// The panel, which scrolls in a window too short for it.
pub fn panel(selection: &Selection) -> impl Bundle + use<> {
    (
        Panel,
        ScrollArea,
        card(Node { flex_direction: FlexDirection::Column, overflow: Overflow::scroll_y(), ..default() }),
        children![
            (
                Hint,
                label("", theme::SMALL_SIZE, theme::MUTED),
                Node {
                    margin: UiRect { top: px(6), bottom: px(2), ..default() },
                    flex_shrink: 0.0,
                    ..default()
                },
            ),
            count_row(selection.agent_count()),
            rule_row::<Separation>(),
            rule_row::<Alignment>(),
            rule_row::<Cohesion>(),
            scatter_switch(),
        ],
    )
}

/// The switch that puts the panel away.
pub fn fold_switch() -> impl Bundle {
    let fold = |shown: On<ValueChange<bool>>, mut panel: Single<&mut Node, With<Panel>>| {
        panel.display = if shown.value { Display::Flex } else { Display::None };
    };
    (switch("Controls", Val::Auto), Checked, observe(fold))
}

fn count_row(count: u32) -> impl Bundle {
    // The scene restarts on release, and not at every step of a drag.
    let restart =
        |released: On<Remove, Pressed>, values: Query<&SliderValue>, mut selection: ResMut<Selection>| {
            if let Ok(exponent) = values.get(released.entity) {
                selection.agents = Some(round_count(exponent.0));
            }
        };
    let words = |exponent: f32| grouped(round_count(exponent) as usize);
    (
        row(),
        children![
            (
                label("Agents", theme::BODY_SIZE, theme::TEXT),
                Node { width: NAME_WIDTH, flex_shrink: 0.0, ..default() }
            ),
            slider(
                (count as f32).log10(),
                COUNT_EXPONENTS,
                words,
                (Name::new("Agents slider"), observe(restart))
            ),
        ],
    )
}

/// Ten to the power of `exponent`, to two significant figures.
fn round_count(exponent: f32) -> u32 {
    let step = 10_u32.pow((exponent as u32).saturating_sub(1));
    (10_f32.powf(exponent) / step as f32).round() as u32 * step
}

fn rule_row<R: Rule>() -> impl Bundle {
    let enable = |on: On<ValueChange<bool>>, mut tuning: ResMut<Tuning<R>>| tuning.enabled = on.value;
    let weigh = |weight: On<ValueChange<f32>>, mut tuning: ResMut<Tuning<R>>| tuning.weight = weight.value;
    let wiring = (Name::new(format!("{} slider", R::NAME)), observe(weigh));
    (
        row(),
        children![
            (switch(R::NAME, NAME_WIDTH), Checked, observe(enable)),
            slider(Tuning::<R>::default().weight, WEIGHTS, |weight| format!("{weight:.2}"), wiring),
        ],
    )
}

/// A finger has no right button, so this stands in for one.
fn scatter_switch() -> impl Bundle {
    let choose = |scatter: On<ValueChange<bool>>, mut effect: ResMut<Effect>| {
        *effect = if scatter.value { Effect::Scatter } else { Effect::Attract };
    };
    (switch("Scatter on touch", Val::Auto), observe(choose))
}

fn show_hint(selection: Res<Selection>, mut hint: Single<&mut Text, With<Hint>>) {
    hint.0 = selection.scene.hint.into();
}
