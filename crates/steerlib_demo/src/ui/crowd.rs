//! The controls of a scene with pedestrians: what moves them, and how fast they want to go.

use std::ops::RangeInclusive;

use bevy::{
    prelude::*,
    ui_widgets::{Activate, ValueChange, observe},
};
use bevy_steerlib::prelude::*;

use super::{
    choice::{Chosen, choice},
    panel::{Panel, name, widened},
    parts::{label, row},
    slider::slider,
};
use crate::{
    theme,
    walking::{Mover, Walking, desired_speed},
};

/// What the speed slider spans at least, in metres a second: from a shuffle to a stampede.
const SPEEDS: RangeInclusive<f32> = 0.2..=5.0;

/// Each mover, the word on its button, and its name in full.
const MOVERS: [(Mover, &str, &str); 5] = [
    (Mover::Model(CrowdModel::SocialForce), "Force", "social forces"),
    (Mover::Model(CrowdModel::FloorField), "Cells", "floor-field automaton"),
    (Mover::Model(CrowdModel::PersonalSpace), "Space", "personal space"),
    (Mover::Model(CrowdModel::Swarm), "Swarm", "particle swarm"),
    (Mover::Steering, "Steer", "steering with avoidance"),
];

#[derive(Component)]
struct Chooses(Mover);

#[derive(Component)]
struct Caption;

pub fn plugin(app: &mut App) {
    app.add_systems(Update, show_movers.after(add_chooser));
}

pub fn add_chooser(mut commands: Commands, panel: Single<Entity, With<Panel>>) {
    let spaced = Node { margin: px(6).vertical(), flex_shrink: 0.0, ..default() };
    commands.spawn((Caption, label("", theme::BODY_SIZE, theme::TEXT), spaced, ChildOf(*panel)));
    commands.spawn((Node { column_gap: px(4), ..row() }, ChildOf(*panel))).with_children(|row| {
        for (mover, word, _) in MOVERS {
            let choose = move |_: On<Activate>, mut walking: ResMut<Walking>| walking.mover = Some(mover);
            row.spawn((choice(word), Chooses(mover), observe(choose)));
        }
    });
}

/// Where people differ, the slider starts at their mean.
pub fn add_speed(
    mut commands: Commands,
    panel: Single<Entity, With<Panel>>,
    people: Query<&Pedestrian>,
    walking: Res<Walking>,
    settings: Res<SteeringSettings>,
) {
    let total: f32 = people.iter().map(|pedestrian| desired_speed(pedestrian, &settings)).sum();
    let speed = walking.speed.unwrap_or(total / people.count() as f32 / settings.units_per_metre);
    let set = |to: On<ValueChange<f32>>, mut walking: ResMut<Walking>| walking.speed = Some(to.value);
    let wiring = (Name::new("Speed slider"), observe(set));
    let slider = slider(speed, widened(SPEEDS, speed), |speed| format!("{speed:.1} m/s"), wiring);
    commands.entity(*panel).with_child((row(), children![name("Desired speed"), slider]));
}

/// A scene may mix models, and then several are lit. An emptied scene keeps the last that it showed.
fn show_movers(
    mut caption: Single<&mut Text, With<Caption>>,
    mut buttons: Query<(&Chooses, &mut Chosen)>,
    people: Query<&Pedestrian>,
    walking: Res<Walking>,
) {
    if people.is_empty() && walking.mover.is_none() {
        return;
    }
    let anyone_by = |mover: Mover| people.iter().any(|pedestrian| Mover::of(pedestrian) == mover);
    let in_use = |mover: Mover| walking.mover.map_or_else(|| anyone_by(mover), |chosen| chosen == mover);
    for (&Chooses(mover), mut chosen) in &mut buttons {
        chosen.set_if_neq(Chosen(in_use(mover)));
    }
    let names: Vec<_> = MOVERS.iter().filter(|(mover, ..)| in_use(*mover)).map(|&(.., name)| name).collect();
    caption.set_if_neq(Text(format!("Model: {}", names.join(", "))));
}
