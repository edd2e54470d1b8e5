//! The controls of plain steering: the flocking rules, and the top speed.

use std::ops::RangeInclusive;

use bevy::{
    prelude::*,
    ui::Checked,
    ui_widgets::{ValueChange, observe},
};

use super::panel::{NAME_WIDTH, Panel, name, widened};
use super::{keys::Shortcut, slider::slider, switch::switch, widgets::row};
use crate::overrides::flock_rules::{Rule, RuleOverrides};
use crate::overrides::speed::SpeedScale;

/// What a weight slider spans at least.
const WEIGHTS: RangeInclusive<f32> = 0.0..=4.0;
/// What the top speed can be multiplied by.
const SPEED_SCALES: RangeInclusive<f32> = 0.25..=3.0;

/// Where the agents differ, the slider starts at their mean.
pub fn add_rule<R: Rule>(mut commands: Commands, panel: Single<Entity, With<Panel>>, rules: Query<&R>) {
    if rules.is_empty() {
        return;
    }
    let weight =
        (rules.iter().map(|rule| f64::from(rule.weight())).sum::<f64>() / rules.count() as f64) as f32;
    let enable =
        |on: On<ValueChange<bool>>, mut rule: ResMut<RuleOverrides<R>>| rule.enabled = Some(on.value);
    let weigh = |to: On<ValueChange<f32>>, mut rule: ResMut<RuleOverrides<R>>| rule.weight = Some(to.value);
    let extras = (Name::new(format!("{} slider", R::NAME)), observe(weigh));
    commands.spawn((row(), ChildOf(*panel))).with_children(|row| {
        row.spawn((switch(R::NAME, NAME_WIDTH), Shortcut(R::KEY), observe(enable)))
            .insert_if(Checked, || rules.iter().any(R::enabled));
        row.spawn(slider(weight, widened(WEIGHTS, weight), |weight| format!("{weight:.2}"), extras));
    });
}

pub fn add_top_speed(mut commands: Commands, panel: Single<Entity, With<Panel>>, scale: Res<SpeedScale>) {
    let set = |to: On<ValueChange<f32>>, mut scale: ResMut<SpeedScale>| scale.0 = to.value;
    let slider = slider(
        scale.0,
        SPEED_SCALES,
        |scale| format!("x{scale:.1}"),
        (Name::new("Top speed slider"), observe(set)),
    );
    commands.entity(*panel).with_child((row(), children![name("Top speed"), slider]));
}
