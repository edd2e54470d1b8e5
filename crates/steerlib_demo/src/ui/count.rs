//! The slider for the size of a crowd.

use std::ops::RangeInclusive;

use bevy::{
    prelude::*,
    ui::Pressed,
    ui_widgets::{SliderValue, observe},
};

use super::panel::{Panel, name, widened};
use super::slider::slider;
use super::widgets::{row, thousands};
use crate::scenes::{CurrentScene, Selection};

/// The powers of ten that the count slider spans at least: 100 to 100,000 agents.
const COUNT_EXPONENTS: RangeInclusive<f32> = 2.0..=5.0;

pub fn add_count(mut commands: Commands, panel: Single<Entity, With<Panel>>, scene: Res<CurrentScene>) {
    let (original, count) = (scene.original.crowd(), scene.scenario.crowd());
    if original == 0 {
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
                widened(widened(COUNT_EXPONENTS, exponent(original)), start),
                move |value| thousands(count_at(value)),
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
